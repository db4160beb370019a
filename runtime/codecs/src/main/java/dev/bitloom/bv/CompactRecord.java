package dev.bitloom.bv;

import dev.bitloom.model.BvField;
import java.util.stream.IntStream;

/**
 * What the compact layout's readers and writers agree on; docs/format.md describes it. A constant
 * with the name of a {@link BvField} is the index of that field's first code.
 */
final class CompactRecord {
  /** The shape; the rest of the counts of residuals below and above the node; a record's length. */
  static final int OUTDEGREES = 0;

  static final int REFERENCES = 4;
  static final int BLOCK_COUNTS = 5;

  /** The first, a copied one, a skipped one; as the last, a skipped, the first, a copied one. */
  static final int BLOCKS = 6;

  static final int INTERVAL_COUNTS = 12;

  /** The first, and a later one. */
  static final int INTERVAL_STARTS = 13;

  static final int INTERVAL_LENGTHS = 15;

  /** The nearest one below the node, and the nearest of the others. */
  static final int FIRST_RESIDUALS = 16;

  /** By {@link #contextAfter} the number before. */
  static final int RESIDUALS = 18;

  private static final int CONTEXTS = 8;
  static final int CODES = RESIDUALS + CONTEXTS;

  /** A shape counts up to these, and the rest of such a count follows it. */
  static final int MOST_BLOCKS = 6;

  static final int MOST_INTERVALS = 1;
  static final int MOST_RESIDUALS = 3;
  static final int LAST_SHAPE = 255;

  /** A record with so many codewords after its head states its length, and is skipped at once. */
  private static final int LONG = 512;

  /** The context after a value, in a hexadecimal digit for each logarithm of the value plus one. */
  private static final long BY_LOGARITHM = 0x6665_5544_4333_2210L;

  /** The bits of a code's index in what {@link #codesAfter} returns. */
  static final int CODE_BITS = 5;

  private static final long[] FOLLOWING =
      IntStream.rangeClosed(0, LAST_SHAPE).mapToLong(CompactRecord::listCodes).toArray();

  private CompactRecord() {}

  /**
   * Returns the codes that follow a shape, the first of them lowest and each gap's without its
   * context, or -1 if the shape {@link #hasMore}.
   */
  static long codesAfter(int shape) {
    return FOLLOWING[shape];
  }

  private static long listCodes(int shape) {
    long codes = 0;
    for (int side = 1; side >= 0; side--) {
      for (long left = side == 0 ? below(shape) : above(shape); left > 0; left--) {
        codes = codes << CODE_BITS | (left == 1 ? FIRST_RESIDUALS + side : RESIDUALS);
      }
    }
    int blocks = (int) blocks(shape);
    for (int block = blocks - 1; block >= 0; block--) {
      codes = codes << CODE_BITS | (BLOCKS + contextOfBlock(block, (long) blocks - block));
    }
    return hasMore(shape) ? -1 : blocks < 0 ? codes : codes << CODE_BITS | REFERENCES;
  }

  /** Takes -1 blocks for a record with no reference. */
  static int shape(int blocks, int intervals, int below, int above) {
    return (Math.min(blocks, MOST_BLOCKS) + 1)
        | Math.min(intervals, MOST_INTERVALS) << 3
        | Math.min(below, MOST_RESIDUALS) << 4
        | Math.min(above, MOST_RESIDUALS) << 6;
  }

  static long blocks(long shape) {
    return (shape & 7) - 1;
  }

  static long intervals(long shape) {
    return shape >>> 3 & 1;
  }

  static long below(long shape) {
    return shape >>> 4 & 3;
  }

  static long above(long shape) {
    return shape >>> 6;
  }

  /** Tells whether any count is at its most, which is when all of its bits are set. */
  static boolean hasMore(long shape) {
    return ((shape & 8) | (shape & (shape >>> 1) & (0x50 | ((shape >>> 2) & 1)))) != 0;
  }

  static boolean isLong(long blocks, long intervals, long residuals) {
    return Math.max(blocks, 0) + 2 * intervals + residuals >= LONG;
  }

  /** Returns the context of a block, given how many there are from it on. */
  static int contextOfBlock(int index, long left) {
    return (index & 1) == 1 ? (left == 1 ? 3 : 2) : Math.min(index, 1) + (left == 1 ? 4 : 0);
  }

  static int contextAfter(long value) {
    int logarithm = 63 - Long.numberOfLeadingZeros(value + 1);
    return logarithm > 15 ? CONTEXTS - 1 : (int) (BY_LOGARITHM >>> (4 * logarithm)) & 15;
  }
}
