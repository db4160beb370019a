package dev.bitloom.graph.compress;

import java.util.Arrays;

/**
 * Counts, in one pass over a list, how many of its successors each of the last 32 lists has too. A
 * set of those lists is an int, whose lowest bit stands for a reference of 1.
 *
 * <p>A hash table remembers which lists held a successor. Collisions only make a count seem larger.
 */
final class Sharers {
  /** How far back the counts go. */
  static final int REACH = Integer.SIZE;

  private static final int TABLE_BITS = 13;

  /** In the high half, the last node with such a successor; in the low, it and those before it. */
  private final long[] table = new long[1 << TABLE_BITS];

  /** The lists whose count has each bit. */
  private final int[] digits = new int[Integer.SIZE];

  private int used;

  /** Takes the next list that is not empty, and returns those that may share anything with it. */
  int add(long node, long[] list, int degree) {
    used = Integer.SIZE - Integer.numberOfLeadingZeros(degree);
    Arrays.fill(digits, 0, used, 0);
    int any = 0;
    for (int i = 0; i < degree; i++) {
      int slot = (int) ((list[i] * 0x9E3779B97F4A7C15L) >>> -TABLE_BITS);
      long entry = table[slot];
      int age =
          Math.min(((int) node - (int) (entry >>> Integer.SIZE)) & Integer.MAX_VALUE, REACH + 1);
      long holders = (entry & 0xFFFFFFFFL) << age;
      table[slot] = node << Integer.SIZE | (holders & 0xFFFFFFFFL) | 1;
      int carry = (int) (holders >>> 1);
      any |= carry;
      for (int digit = 0; digit < used; digit++) {
        int old = digits[digit];
        digits[digit] = old ^ carry;
        carry &= old;
      }
    }
    return any;
  }

  /** Returns those of some lists that share the most with the last one. */
  int best(int lists) {
    int best = lists;
    for (int digit = used - 1; digit >= 0; digit--) {
      best = (best & digits[digit]) == 0 ? best : best & digits[digit];
    }
    return best;
  }

  /** Returns the {@code count} of some lists that share the most, and any that tie with them. */
  int best(int lists, int count) {
    int chosen = 0;
    while (chosen != lists && Integer.bitCount(chosen) < count) {
      chosen |= best(lists & ~chosen);
    }
    return chosen;
  }
}
