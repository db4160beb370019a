package dev.bitloom.bits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How often each natural occurs. The counts are exact until too many values differ; then only bins
 * are kept. Bins go by value + 1, whose logarithm is what most codes' lengths depend on: one bin
 * for each number below 512, and 256 for each later power of two.
 */
final class Histogram {
  static final int PRECISION = 8;

  /** The first value that shares its bin. */
  private static final int FIRST_SHARED = (2 << PRECISION) - 1;

  private static final int MOST_EXACT = 1 << 16;

  private final long[] bins = new long[bin(Long.MIN_VALUE) + 1];

  /**
   * A hash table of the values that share a bin, each followed by its count; empty once there were
   * too many.
   */
  private long[] exact = new long[16];

  private int distinct;
  private long largest;

  /**
   * Some consecutive values that are counted together.
   *
   * @param size how many values
   */
  record Cell(long start, long size, long count) {}

  private static int bin(long unsigned) {
    return bin(unsigned, PRECISION);
  }

  /** Numbers the runs of values that agree in their highest one and so many bits after it. */
  static int bin(long unsigned, int precision) {
    int dropped = dropped(unsigned, precision);
    return (dropped << precision) + (int) (unsigned >>> dropped);
  }

  /** Returns the logarithm of the length of such a run. */
  static int dropped(long unsigned, int precision) {
    return Math.max(0, 63 - Long.numberOfLeadingZeros(unsigned) - precision);
  }

  void add(long value) {
    bins[bin(value + 1)]++;
    largest = Math.max(largest, value);
    if (value >= FIRST_SHARED) {
      addExactly(value, 1);
    }
  }

  void add(Histogram other) {
    for (int bin = 0; bin < bins.length; bin++) {
      bins[bin] += other.bins[bin];
    }
    largest = Math.max(largest, other.largest);
    if (other.isExact()) {
      addExactly(other.exact.clone());
    } else {
      exact = new long[0];
    }
  }

  private void addExactly(long[] table) {
    for (int at = 0; at < table.length; at += 2) {
      if (table[at] != 0) {
        addExactly(table[at], table[at + 1]);
      }
    }
  }

  private void addExactly(long value, long count) {
    if (!isExact()) {
      return;
    }
    int mask = exact.length - 2;
    long mixed = value * 0x9E3779B97F4A7C15L;
    int at = (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
    while (exact[at] != 0 && exact[at] != value) {
      at = (at + 2) & mask;
    }
    distinct += exact[at] == 0 ? 1 : 0;
    exact[at] = value;
    exact[at + 1] += count;
    if (distinct > exact.length / 4) {
      long[] full = exact;
      exact = new long[distinct > MOST_EXACT ? 0 : 2 * full.length];
      distinct = 0;
      addExactly(full);
    }
  }

  boolean isExact() {
    return exact.length > 0;
  }

  long largest() {
    return largest;
  }

  /** Returns the cells that are not empty, in order. */
  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int bin = 1; bin < (isExact() ? bin(FIRST_SHARED + 1) : bins.length); bin++) {
      if (bins[bin] != 0) {
        int dropped = Math.max(0, (bin >>> PRECISION) - 1);
        long start = ((long) (bin - (dropped << PRECISION)) << dropped) - 1;
        cells.add(new Cell(start, Math.min((1L << dropped) - 1, largest - start) + 1, bins[bin]));
      }
    }
    for (int at = 0; at < exact.length; at += 2) {
      if (exact[at] != 0) {
        cells.add(new Cell(exact[at], 1, exact[at + 1]));
      }
    }
    cells.sort(Comparator.comparingLong(Cell::start));
    return cells;
  }
}
