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

  /** How many successors four digits can count. */
  private static final int GROUP = 15;

  /** A list with less than one in so many of the successors is not worth pricing. */
  private static final int LEAST_SHARE = 8;

  /** In the high half, the last node with such a successor; in the low, it and those before it. */
  private final long[] table = new long[1 << TABLE_BITS];

  /** The lists whose count has each bit. */
  private final int[] digits = new int[Integer.SIZE];

  private int used;
  private int enough;

  /** Returns the set of the lists that are at most so far back. */
  static int within(int distance) {
    return distance < REACH ? ~(-1 << distance) : -1;
  }

  /** Takes the next list that is not empty, and returns those that may share anything with it. */
  int add(long node, long[] list, int degree) {
    used = Integer.SIZE - Integer.numberOfLeadingZeros(degree);
    enough = degree / LEAST_SHARE;
    Arrays.fill(digits, 0);
    int any = 0;
    for (int from = 0; from < degree; from += Math.min(GROUP, degree - from)) {
      // A group is counted in registers.
      int ones = 0;
      int twos = 0;
      int fours = 0;
      int eights = 0;
      for (int i = from, to = from + Math.min(GROUP, degree - from); i < to; i++) {
        int holders = enter(node, list[i]);
        eights |= holders & ones & twos & fours;
        fours ^= holders & ones & twos;
        twos ^= holders & ones;
        ones ^= holders;
      }
      any |= ones | twos | fours | eights;
      int carry = addAt(3, eights, addAt(2, fours, addAt(1, twos, addAt(0, ones, 0))));
      for (int digit = 4; digit < used; digit++) {
        carry = addAt(digit, 0, carry);
      }
    }
    return any;
  }

  /** Notes that a node has a successor, and returns the lists before it that have it. */
  private int enter(long node, long successor) {
    int slot = (int) ((successor * 0x9E3779B97F4A7C15L) >>> -TABLE_BITS);
    long entry = table[slot];
    int age = ((int) node - (int) (entry >>> Integer.SIZE)) & Integer.MAX_VALUE;
    long holders = (entry & 0xFFFFFFFFL) << age & (age - REACH - 1) >> 31;
    table[slot] = node << Integer.SIZE | (holders & 0xFFFFFFFFL) | 1;
    return (int) (holders >>> 1);
  }

  /** Adds two sets to one digit of the counts, and returns the carry. */
  private int addAt(int digit, int lists, int carry) {
    int old = digits[digit];
    digits[digit] = old ^ lists ^ carry;
    return (old & lists) | (carry & (old ^ lists));
  }

  /** Returns how much the one list of a set shares with the last. */
  int count(int list) {
    int count = 0;
    for (int digit = 0; digit < used; digit++) {
      count |= Integer.bitCount(digits[digit] & list) << digit;
    }
    return count;
  }

  /** Returns those of some lists that share the most with the last one. */
  int best(int lists) {
    int best = lists;
    for (int digit = used - 1; digit >= 0; digit--) {
      best = (best & digits[digit]) == 0 ? best : best & digits[digit];
    }
    return best;
  }

  /** Returns how many lists to price: all, if the last is so long that it fills the table. */
  int toPrice(int usually) {
    return used > TABLE_BITS + 2 ? REACH : usually;
  }

  /** Returns the nearest of the {@link #best} of some lists, or none if it shares too little. */
  int likest(int lists) {
    int nearest = Integer.lowestOneBit(best(lists));
    return count(nearest) < enough ? 0 : nearest;
  }

  /**
   * Returns the likest few of some lists, and some that tie with the last. A longer list gets more
   * of those, as it loses more if its chain must start anew.
   */
  int likest(int lists, int usually) {
    int count = toPrice(usually);
    int chosen = 0;
    int last = 0;
    for (int taken = 0; taken < 2 * (count + enough); taken++) {
      int next = likest(lists & ~chosen);
      if (next == 0 || (taken >= count && count(next) < count(last))) {
        break;
      }
      chosen |= next;
      last = next;
    }
    return chosen;
  }
}
