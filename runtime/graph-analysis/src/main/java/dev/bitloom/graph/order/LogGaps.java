package dev.bitloom.graph.order;

/**
 * What the gaps of a term cost. With k of its nodes among n, they take about k log(n / (k + 1))
 * bits. Both halves of a part have the same n, so only k log(k + 1), the saving, tells splits
 * apart. Amounts are in fixed point, so that sums do not depend on their order.
 */
final class LogGaps {
  /** What stands for one bit. */
  static final int BIT = 256;

  private static final int TABLE_BITS = 15;
  private static final int[] STEPS = new int[1 << TABLE_BITS];
  private static final int[] SAVINGS = new int[1 << TABLE_BITS];

  static {
    double before = 0;
    for (int count = 1; count < STEPS.length; count++) {
      double saving = exactSaving(count);
      STEPS[count] = (int) Math.round(saving - before);
      SAVINGS[count] = (int) Math.round(saving);
      before = saving;
    }
  }

  private LogGaps() {}

  private static double exactSaving(int count) {
    return (double) BIT * count * StrictMath.log(count + 1.0) / StrictMath.log(2);
  }

  static long saving(int count) {
    return count < SAVINGS.length ? SAVINGS[count] : Math.round(exactSaving(count));
  }

  /**
   * Returns what the last of this many nodes adds to the saving. For many, twice as many add one
   * bit more.
   */
  static int step(int count) {
    if (count < STEPS.length) {
      return STEPS[count];
    }
    int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(count) - TABLE_BITS;
    return STEPS[count >>> halvings] + halvings * BIT;
  }
}
