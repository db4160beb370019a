package dev.bitloom.graph.distance;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * How HyperBall fits its memory. The nodes are dealt at random into slices. Each slice has a run of
 * its own, with small counters that count only its nodes, and the counts are added up. Their errors
 * are independent, so the sum is as good as one counter with all the registers.
 *
 * @param registers those of one slice's counters
 */
record Slices(int count, int registers) {
  /** Returns the fewest slices that fit some bytes, or else the smallest ones. */
  static Slices of(long nodes, int registers, double bytes) {
    int each = registers;
    while (each > HyperBall.MIN_REGISTERS && Balls.bytes(nodes, each) > bytes) {
      each /= 2;
    }
    // A small counter's error is a little more than in proportion, which more slices make up for.
    double ratio =
        HyperLogLog.relativeStandardError(each) / HyperLogLog.relativeStandardError(registers);
    return new Slices((int) Math.ceil(ratio * ratio - 1e-9), each);
  }

  /**
   * Returns the slice of a node with some hash, which is mixed again as the counter uses its bits.
   */
  int of(long hash) {
    return (int) Long.remainderUnsigned(HashCommon.murmurHash3(hash), count);
  }
}
