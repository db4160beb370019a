package dev.bitloom.graph.distance;

import dev.bitloom.graph.array.BigLongs;

/**
 * A sum of reciprocal distances for each node. They are in fixed point, where addition is
 * associative, so the order in which threads add makes no difference.
 */
final class HarmonicSums {
  private final BigLongs sums;

  /** What stands for 1: the largest power of two that leaves room for a 1 from every node. */
  private final long one;

  HarmonicSums(long nodes) {
    sums = new BigLongs(nodes);
    one = 1L << (Long.numberOfLeadingZeros(nodes | 1) - 1);
  }

  /** Records that this many more sources are at a distance from a node. Any thread may call it. */
  void add(long node, int sources, int distance) {
    sums.addAtomically(node, sources * ((one + distance / 2) / distance));
  }

  double get(long node) {
    return (double) sums.get(node) / one;
  }
}
