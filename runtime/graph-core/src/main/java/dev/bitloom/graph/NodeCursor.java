package dev.bitloom.graph;

import java.util.Objects;
import java.util.function.IntConsumer;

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

  /**
   * Seeks each of some nodes, in an order of the cursor's choice. On a large graph that is quicker
   * than one seek after another, because their waits for memory overlap. Afterwards the cursor is
   * on one of them.
   *
   * @param action gets each index from {@code from} to {@code from + count - 1} once, while the
   *     cursor is on the node at that index
   * @throws IndexOutOfBoundsException if the graph lacks one of the nodes
   */
  default void seekEach(long[] nodes, int from, int count, IntConsumer action) {
    Objects.checkFromIndexSize(from, count, nodes.length);
    for (int i = from; i < from + count; i++) {
      seek(nodes[i]);
      action.accept(i);
    }
  }

  /**
   * Returns the outdegree of any node, and leaves the cursor where it is. A stored graph decodes no
   * list for that, unless it is compact or its offsets may be stale. The default seeks there and
   * back, so it works only while the cursor is on a node.
   *
   * @throws IndexOutOfBoundsException if the graph has no such node
   */
  default int outdegreeOf(long node) {
    long here = node();
    if (here < 0) {
      throw new UnsupportedOperationException(
          getClass().getName() + " must be on a node to give another's outdegree");
    }
    seek(node);
    int outdegree = outdegree();
    seek(here);
    return outdegree;
  }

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
