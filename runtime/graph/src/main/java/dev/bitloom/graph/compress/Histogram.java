package dev.bitloom.graph.compress;

import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;

/**
 * How often a field takes each value. Bins go by value + 1, whose logarithm is what most codes'
 * lengths depend on: one bin for each number below 512, and 256 for each later power of two.
 */
final class Histogram {
  static final int PRECISION = 8;

  private final long[] counts = new long[bin(Long.MAX_VALUE) + 1];

  private static int bin(long number) {
    int dropped = Math.max(0, 63 - Long.numberOfLeadingZeros(number) - PRECISION);
    return (dropped << PRECISION) + (int) (number >>> dropped);
  }

  private static long middle(int bin) {
    int dropped = Math.max(0, (bin >>> PRECISION) - 1);
    return ((long) (bin - (dropped << PRECISION)) << dropped) + (1L << dropped >>> 1);
  }

  void add(long value) {
    counts[bin(value + 1)]++;
  }

  void add(Histogram other) {
    for (int bin = 0; bin < counts.length; bin++) {
      counts[bin] += other.counts[bin];
    }
  }

  /** Returns how many values there are in a stretch that starts and ends between bins. */
  long count(long start, long size) {
    long count = 0;
    for (int bin = bin(start + 1); bin <= bin(start + size); bin++) {
      count += counts[bin];
    }
    return count;
  }

  long total() {
    return count(0, Long.MAX_VALUE);
  }

  /** Returns the bits that all values take in a code, or {@link Long#MAX_VALUE} if it cannot. */
  long bitsIn(CodeDefinition code) {
    long bits = 0;
    for (int bin = 1; bin < counts.length; bin++) {
      if (counts[bin] != 0) {
        long value = middle(bin) - 1;
        long length = value > code.maxValue() ? Long.MAX_VALUE : CodewordLengths.of(code, value);
        if (length > Integer.MAX_VALUE || length > (Long.MAX_VALUE - bits) / counts[bin]) {
          return Long.MAX_VALUE;
        }
        bits += length * counts[bin];
      }
    }
    return bits;
  }
}
