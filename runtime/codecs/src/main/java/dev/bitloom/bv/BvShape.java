package dev.bitloom.bv;

/**
 * What a decoder must know about a graph besides its codes.
 *
 * @param nodes how many nodes there are; every successor is below this
 * @param arcs how many arcs there are; no list is longer
 * @param window how far back a reference may point, or 0 if records have no references
 * @param minInterval the length of the shortest interval, or 0 if records have no intervals
 */
public record BvShape(long nodes, long arcs, int window, int minInterval) {
  /** The most successors that a node may have, which is about the most that an array holds. */
  public static final int MAX_OUTDEGREE = Integer.MAX_VALUE - 63;

  /** The most nodes that a graph may have, which keeps differences of ids in the signed mapping. */
  public static final long MAX_NODES = 1L << 62;

  /** The widest window. A cursor keeps that many lists. */
  public static final int MAX_WINDOW = (1 << 20) - 1;

  /** Checks the limits. */
  public BvShape {
    if ((nodes | arcs | window | minInterval) < 0 || nodes > MAX_NODES) {
      throw new IllegalArgumentException("counts must be at least 0, and nodes at most 2^62");
    }
  }
}
