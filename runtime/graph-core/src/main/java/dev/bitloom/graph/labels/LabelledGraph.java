package dev.bitloom.graph.labels;

import dev.bitloom.graph.Graph;

/** A graph with a label on each arc. Compression and transforms keep the labels. */
public interface LabelledGraph extends Graph {
  /** Returns how the labels are stored. */
  LabelCodec codec();

  /** Returns the same nodes and arcs, as a graph that is not a {@code LabelledGraph}. */
  Graph underlying();

  @Override
  LabelledCursor cursor(long from, long to);

  @Override
  default LabelledCursor cursor() {
    return cursor(0, numNodes());
  }

  /**
   * Returns a range's lists in batches, as {@link #batches(long, long)} does, with their labels.
   */
  default LabelledBatchCursor labelledBatches(long from, long to) {
    return new CursorLabelBatches(cursor(from, to), from);
  }

  /** Returns the lists and the labels of all nodes, in batches. */
  default LabelledBatchCursor labelledBatches() {
    return labelledBatches(0, numNodes());
  }
}
