package dev.bitloom.graph.order;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Selection among distinct keys whose differences fit a long, in linear time on all but the
 * unluckiest input.
 */
final class Median {
  private static final int SORTED = 8;

  private Median() {}

  /** Moves this many of the least keys to the front, in no particular order. */
  static void partition(long[] keys, int count) {
    int from = 0;
    int to = keys.length;
    for (long draw = 1; to - from > SORTED; draw++) {
      long random = HashCommon.mix(draw);
      long pivot =
          middle(
              pick(keys, from, to, random),
              pick(keys, from, to, random << 21),
              pick(keys, from, to, random << 42));
      int lower = from;
      for (int i = from; i < to; i++) {
        // Always swapping leaves no branch to mispredict.
        long key = keys[i];
        keys[i] = keys[lower];
        keys[lower] = key;
        lower += (int) ((key - pivot) >>> 63);
      }
      if (lower == count) {
        return;
      }
      from = lower < count ? lower : from;
      to = lower < count ? to : lower;
    }
    Arrays.sort(keys, from, to);
  }

  private static long pick(long[] keys, int from, int to, long random) {
    return keys[from + (int) (((random >>> Integer.SIZE) * (to - from)) >>> Integer.SIZE)];
  }

  private static long middle(long one, long two, long three) {
    return Math.max(Math.min(one, two), Math.min(Math.max(one, two), three));
  }
}
