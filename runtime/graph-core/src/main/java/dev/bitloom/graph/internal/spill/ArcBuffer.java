package dev.bitloom.graph.internal.spill;

import java.util.Arrays;

/**
 * Arcs in memory, in columns, with a stable radix sort.
 *
 * <p>While ids are below 2^31 an arc is one word, with the source in its high half. A wide buffer
 * has a column for each end. Labels, if any, are the last column.
 */
final class ArcBuffer {
  private static final int MAX_CAPACITY = 1 << 26;
  private static final int DIGIT_BITS = 11;

  final boolean wide;

  private final boolean labelled;
  private final int capacity;
  private long[][] columns;
  private long[][] spare;
  private int size;

  /** Starts a buffer that may use this much memory, half of it only to sort. */
  ArcBuffer(long bytes, boolean wide, boolean labelled, boolean growing) {
    this.wide = wide;
    this.labelled = labelled;
    int words = (wide ? 2 : 1) + (labelled ? 1 : 0);
    this.capacity = (int) Math.min(MAX_CAPACITY, bytes / (2L * words * Long.BYTES));
    this.columns = new long[words][growing ? Math.min(capacity, 1 << 10) : capacity];
    this.spare = new long[words][0];
  }

  static boolean needsWide(long source, long target) {
    return (source | target) > Integer.MAX_VALUE;
  }

  /** Adds an arc, unless the buffer is full. */
  boolean add(long source, long target, long label) {
    int at = size;
    if (at == columns[0].length && !grow()) {
      return false;
    }
    if (wide) {
      columns[0][at] = source;
      columns[1][at] = target;
    } else {
      columns[0][at] = source << Integer.SIZE | target;
    }
    if (labelled) {
      columns[columns.length - 1][at] = label;
    }
    size = at + 1;
    return true;
  }

  private boolean grow() {
    if (size == capacity) {
      return false;
    }
    int length = (int) Math.min(capacity, 4L * size);
    Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], length));
    return true;
  }

  void clear() {
    size = 0;
  }

  private long source(int at) {
    return wide ? columns[0][at] : columns[0][at] >>> Integer.SIZE;
  }

  private long target(int at) {
    return wide ? columns[1][at] : (int) columns[0][at];
  }

  /** Sorts only as far as needed: a transpose's arcs, for one, come with their targets in order. */
  void sort() {
    long sourceBits = 0;
    long targetBits = 0;
    long targetFalls = 0;
    long arcFalls = 0;
    for (int i = 1; i < size; i++) {
      long sourceStep = source(i) - source(i - 1);
      long targetStep = target(i) - target(i - 1);
      sourceBits |= source(i) ^ source(i - 1);
      targetBits |= target(i) ^ target(i - 1);
      targetFalls |= targetStep;
      // A source step of 1 or more outweighs the -1 of a falling target.
      arcFalls |= sourceStep + (targetStep >> 63);
    }
    if (arcFalls < 0) {
      if (spare[0].length < size) {
        spare = new long[columns.length][columns[0].length];
      }
      if (targetFalls < 0) {
        sortBy(wide ? 1 : 0, 0, targetBits);
      }
      sortBy(0, wide ? 0 : Integer.SIZE, sourceBits);
    }
  }

  private void sortBy(int column, int lowest, long varying) {
    int left = Long.SIZE - Long.numberOfLeadingZeros(varying);
    int shift = lowest;
    for (int passes = (left + DIGIT_BITS - 1) / DIGIT_BITS; passes > 0; passes--) {
      int bits = left / passes;
      int[] starts = starts(columns[column], shift, (1 << bits) - 1);
      for (int moved = 0; moved < columns.length; moved++) {
        scatter(columns[column], shift, starts.clone(), columns[moved], spare[moved]);
      }
      long[][] sorted = spare;
      spare = columns;
      columns = sorted;
      shift += bits;
      left -= bits;
    }
  }

  private int[] starts(long[] keys, int shift, int mask) {
    int[] starts = new int[mask + 1];
    for (int i = 0; i < size; i++) {
      starts[(int) (keys[i] >>> shift) & mask]++;
    }
    for (int digit = 0, sum = 0; digit <= mask; digit++) {
      int count = starts[digit];
      starts[digit] = sum;
      sum += count;
    }
    return starts;
  }

  private void scatter(long[] keys, int shift, int[] next, long[] from, long[] into) {
    int mask = next.length - 1;
    for (int i = 0; i < size; i++) {
      into[next[(int) (keys[i] >>> shift) & mask]++] = from[i];
    }
  }

  /** Lets go of the memory that only sorting needs. */
  void trim() {
    spare = new long[columns.length][0];
  }

  ArcStream stream() {
    return new ArcStream() {
      private int at;

      @Override
      public boolean next() {
        if (at == size) {
          return false;
        }
        source = source(at);
        target = target(at);
        if (labelled) {
          label = columns[columns.length - 1][at];
        }
        at++;
        return true;
      }
    };
  }
}
