package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvShape;
import java.util.Arrays;

/** Copies of the most recent successor lists. */
final class ListRing {
  /** A slot gives up an array past this size once a much shorter list takes its place. */
  private static final int KEPT_LENGTH = 1 << 12;

  private static final long[] EMPTY = {};

  private final int mask;
  private final long[][] lists;
  private final int[] degrees;

  /** Creates a ring that holds at least this many lists. */
  ListRing(int size) {
    mask = 2 * Integer.highestOneBit(Math.max(1, size - 1)) - 1;
    lists = new long[mask + 1][];
    degrees = new int[mask + 1];
    Arrays.fill(lists, EMPTY);
  }

  int size() {
    return mask + 1;
  }

  int slot(long node) {
    return (int) node & mask;
  }

  void put(long node, long[] successors, int from, int degree) {
    int slot = slot(node);
    int length = lists[slot].length;
    if (length < degree || (length > KEPT_LENGTH && length / 8 > degree)) {
      lists[slot] = new long[(int) Math.min(degree + degree / 4L + 16, BvShape.MAX_OUTDEGREE)];
    }
    System.arraycopy(successors, from, lists[slot], 0, degree);
    degrees[slot] = degree;
  }

  /** Lets go of a list that is no longer needed, if it is large. */
  void release(long node) {
    if (lists[slot(node)].length > KEPT_LENGTH) {
      lists[slot(node)] = EMPTY;
    }
  }

  long[] list(long node) {
    return lists[slot(node)];
  }

  int degree(long node) {
    return degrees[slot(node)];
  }
}
