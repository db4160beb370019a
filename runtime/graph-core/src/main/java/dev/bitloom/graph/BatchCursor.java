package dev.bitloom.graph;

/**
 * The lists of consecutive nodes, many at a time in one array. It is the fastest way to scan.
 *
 * <pre>{@code
 * for (BatchCursor batch = graph.batches(); batch.next(); ) {
 *   int[] starts = batch.starts();
 *   for (int i = 0; i < batch.nodes(); i++) {
 *     use(batch.firstNode() + i, batch.targets(), starts[i], starts[i + 1]);
 *   }
 * }
 * }</pre>
 *
 * <p>The arrays are the cursor's: do not change them, and ask for them again after each move. A
 * batch has at most some tens of thousands of arcs, unless it is one longer list. A cursor belongs
 * to one thread.
 */
public interface BatchCursor {
  /**
   * Moves to the next batch, which has at least one node, and returns false if the range has no
   * more.
   */
  boolean next();

  /** Returns the first node of the batch. */
  long firstNode();

  /** Returns how many nodes the batch has; 0 before the first batch and after the last. */
  int nodes();

  /**
   * Returns where in {@link #targets} each node's list starts, and then where the last one ends.
   * The first need not be 0.
   */
  int[] starts();

  /** Returns the array that holds the lists, one after another and each in increasing order. */
  long[] targets();
}
