package dev.bitloom.graph;

import dev.bitloom.graph.names.NodeNames;
import java.util.Optional;

/** An immutable directed graph on the nodes from 0 to {@code numNodes() - 1}. Safe to share. */
public interface Graph {
  /** Returns the number of nodes. */
  long numNodes();

  /** Returns the number of arcs. */
  long numArcs();

  /**
   * Returns a new cursor that stands before node {@code from}, and stops before node {@code to}.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <= numNodes()}
   */
  NodeCursor cursor(long from, long to);

  /** Returns a new cursor over all nodes. */
  default NodeCursor cursor() {
    return cursor(0, numNodes());
  }

  /**
   * Returns the lists of the nodes from {@code from} up to, but not including, {@code to}, in
   * batches.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <= numNodes()}
   */
  default BatchCursor batches(long from, long to) {
    return new CursorBatches(cursor(from, to), from);
  }

  /** Returns the lists of all nodes, in batches. */
  default BatchCursor batches() {
    return batches(0, numNodes());
  }

  /** Returns the names of the nodes, if they have any. Compression and transforms keep them. */
  default Optional<NodeNames> names() {
    return Optional.empty();
  }
}
