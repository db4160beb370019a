package dev.bitloom.graph.labels;

import dev.bitloom.graph.NodeCursor;

/** A cursor that also gives the labels of the node's arcs. */
public interface LabelledCursor extends NodeCursor {
  /**
   * Returns the labels, in the order of the successors. Unless they are lists, entry i belongs to
   * successor i. The array is the cursor's: do not change it, and do not use it after the next
   * move.
   */
  long[] labels();

  /**
   * Returns where an arc's values start in {@link #labels}; they end where those of the next start.
   *
   * @param arc from 0 to the outdegree, inclusive
   */
  default int labelStart(int arc) {
    return arc;
  }
}
