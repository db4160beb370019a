package dev.bitloom.webgraph;

import it.unimi.dsi.webgraph.LazyIntIterator;

/** An iterator over part of an array that never changes. */
class Successors implements LazyIntIterator {
  private final int[] targets;
  private final int end;
  int next;

  Successors(int[] targets, int from, int to) {
    this.targets = targets;
    this.next = from;
    this.end = to;
  }

  /** Copies nodes into a new array. They must be those of a graph with {@code int} ids. */
  static int[] narrow(long[] nodes, int from, int count) {
    return narrow(nodes, from, count, new int[count]);
  }

  static int[] narrow(long[] nodes, int from, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = (int) nodes[from + i];
    }
    return into;
  }

  @Override
  public final int nextInt() {
    return next < end ? targets[next++] : -1;
  }

  @Override
  public final int skip(int count) {
    int skipped = Math.max(0, Math.min(count, end - next));
    next += skipped;
    return skipped;
  }
}
