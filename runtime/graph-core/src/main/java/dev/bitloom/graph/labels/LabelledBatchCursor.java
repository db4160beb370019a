package dev.bitloom.graph.labels;

import dev.bitloom.graph.BatchCursor;

/** Batches that also give the labels of their arcs. It is the fastest way to scan those. */
public interface LabelledBatchCursor extends BatchCursor {
  /**
   * Returns the labels. Unless they are lists, entry i belongs to entry i of {@link #targets}. The
   * array is the cursor's: do not change it, and ask for it again after each move.
   */
  long[] labels();

  /**
   * Returns where an arc's values start in {@link #labels}; they end where those of the next start.
   *
   * @param arc its index in {@link #targets}, or the index after the batch's last arc
   */
  default int labelStart(int arc) {
    return arc;
  }
}
