package dev.bitloom.graph.compress;

/**
 * Finds, in one pass over a list, what each of the last eight lists could save it at most: how many
 * of its successors that list has too, and the sum of their {@linkplain PriceFloors#ofExtra
 * floors}.
 *
 * <p>A small hash table remembers which recent lists held a successor. Collisions only make an
 * overlap seem larger.
 */
final class Overlaps {
  /** How far back the overlaps go. */
  static final int REACH = 8;

  private static final int TABLE_BITS = 12;

  /** The most successors whose sums fit in the lanes. */
  private static final int STRETCH = 255;

  /**
   * For each set of lists, a 1 in the byte of each; and for each set of four, in a lane of 16 bits.
   */
  private static final long[] BYTES = new long[1 << REACH];

  private static final long[] SHORTS = new long[16];

  static {
    for (int set = 1; set < BYTES.length; set++) {
      BYTES[set] = BYTES[set >>> 1] << Byte.SIZE | (set & 1);
      SHORTS[set & 15] = SHORTS[(set & 15) >>> 1] << Short.SIZE | (set & 1);
    }
  }

  /**
   * The low half of the last node with such a successor, and below it a bit for that node and each
   * before it.
   */
  private final int[] table = new int[1 << TABLE_BITS];

  private final PriceFloors floors;
  private final int[] common = new int[REACH + 1];
  private final long[] saved = new long[REACH + 1];
  private long total;

  Overlaps(PriceFloors floors) {
    this.floors = floors;
  }

  /**
   * Takes the next list that is not empty, and returns a bit for each reference that may have any
   * of it.
   */
  int add(long node, long[] list, int degree) {
    total = 0;
    int any = 0;
    for (int from = 0; from < degree; from += STRETCH) {
      any |= add(node, list, from, from + Math.min(STRETCH, degree - from), any);
    }
    return any;
  }

  private int add(long node, long[] list, int from, int to, int earlier) {
    int stamp = (int) node << 16;
    long counts = 0;
    long near = 0;
    long far = 0;
    int sum = 0;
    int any = 0;
    long previous = from == 0 ? -1 : list[from - 1];
    for (int i = from; i < to; i++) {
      long successor = list[i];
      int slot = (int) ((successor * 0x9E3779B97F4A7C15L) >>> -TABLE_BITS);
      int entry = table[slot];
      // A shift by 16 or more empties the low half. One that wraps round at 32 only adds lists.
      int holders = entry << (((stamp | 0xFFFF) - entry) >>> 16) & 0xFFFF;
      table[slot] = stamp | holders | 1;
      int floor = floors.ofExtra(successor - previous, successor - node);
      previous = successor;
      any |= holders;
      sum += floor;
      counts += BYTES[holders >>> 1 & 0xFF];
      near += SHORTS[holders >>> 1 & 15] * floor;
      far += SHORTS[holders >>> 5 & 15] * floor;
    }
    total += sum;
    any &= (1 << (REACH + 1)) - 2;
    for (int rest = any; rest != 0; rest &= rest - 1) {
      int reference = Integer.numberOfTrailingZeros(rest);
      int kept = -(earlier >>> reference & 1);
      common[reference] =
          (common[reference] & kept) + ((int) (counts >>> (Byte.SIZE * (reference - 1))) & 0xFF);
      saved[reference] =
          (saved[reference] & kept)
              + ((reference <= 4 ? near : far) >>> (Short.SIZE * (reference - 1)) & 0xFFFF);
    }
    return any;
  }

  /** Returns at most how many successors are shared with a reference whose bit was set. */
  int common(int reference) {
    return common[reference];
  }

  /** Returns the sum of the floors of the successors that such a reference surely lacks. */
  long lacking(int reference) {
    return total - saved[reference];
  }

  /** Returns the sum of the floors of all successors. */
  long total() {
    return total;
  }
}
