package dev.bitloom.graph;

/**
 * A place in a {@link Graph}. A cursor belongs to one thread, and allocates nothing once warm.
 *
 * <p>It is on a node after {@link #seek}, and after {@link #next} has returned true. Otherwise its
 * outdegree is 0 and its node is -1.
 */
public interface NodeCursor {
  /** Moves to the next node, and returns false if the cursor's range has no more. */
  boolean next();

  /**
   * Moves to any node of the graph. {@link #next} goes on from there, to the end of the range.
   *
   * @throws IndexOutOfBoundsException if the graph has no such node
   */
  void seek(long node);

  /** Returns the node that the cursor is on. */
  long node();

  /** Returns how many successors the node has. */
  int outdegree();

  /**
   * Returns an array whose first {@link #outdegree} entries are the successors, in increasing
   * order. The array is the cursor's: do not change it, and do not use it after the next move.
   */
  long[] successors();
}
