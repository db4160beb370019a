package dev.bitloom.bits;

import java.util.Objects;

/**
 * Turns runs of {@code int}s and ascending runs into the plain runs of {@code long}s that generated
 * code reads and writes, a chunk at a time.
 *
 * <p>A method that takes {@code done} works on the part of a run that starts that many values in.
 */
public final class BulkChunks {
  private static final int CAPACITY = 1 << 10;

  /** Runs that are shorter than this are quicker value by value. */
  static final int FEWEST = 8;

  private static final long[] NONE = {};

  private long[] chunk = NONE;

  /** Starts with no chunk. */
  public BulkChunks() {}

  /**
   * Returns the chunk, after checking that a run lies in its array and making room for as much of
   * it as is taken at once.
   */
  public long[] prepare(int from, int count, int arrayLength) {
    Objects.checkFromIndexSize(from, count, arrayLength);
    if (chunk.length < Math.min(count, CAPACITY)) {
      chunk = new long[Math.min(CAPACITY, Math.max(count, 2 * chunk.length))];
    }
    return chunk;
  }

  /** Tells, by one branch, whether a run is shorter than {@link #FEWEST} and lies in its array. */
  public static boolean areFew(int from, int count, int arrayLength) {
    return (from | (arrayLength - count - from) | (FEWEST - 1 - count) | count) >= 0;
  }

  /** Returns how many values of a run the next chunk has. */
  public int size(int count, int done) {
    return Math.min(count - done, chunk.length);
  }

  /** Moves the values that have been read into the chunk to an array. */
  public void narrow(int[] into, int from, int count, int done, BitReader in) {
    long[] values = chunk;
    long lost = 0;
    for (int i = 0, size = size(count, done), at = from + done; i < size; i++) {
      into[at + i] = (int) values[i];
      lost |= values[i] ^ (int) values[i];
    }
    for (int i = 0; lost != 0 && i < size(count, done); i++) {
      toInt(values[i], from + done + i, in);
    }
  }

  /** Returns a value that has been read for an index of an {@code int[]}, if it fits. */
  public static int toInt(long value, int index, BitReader in) {
    if (value != (int) value) {
      throw tooLarge(value, false, index, in);
    }
    return (int) value;
  }

  /** Does what {@link #narrow(int[], int, int, int, BitReader)} does, with gaps. */
  public void narrow(int[] into, int from, int count, int done, long previous, BitReader in) {
    narrow(into, from, count, done, previous, 1, in);
  }

  /** Does so with gaps above a least step. */
  public void narrow(
      int[] into, int from, int count, int done, long previous, long step, BitReader in) {
    accumulate(chunk, 0, size(count, done), done == 0 ? previous : into[from + done - 1], step, in);
    narrow(into, from, count, done, in);
  }

  /** Checks the least step of an ascending run. */
  public static void checkStep(long step) {
    Parameters.checkStep(step);
  }

  /** Returns the value that a gap above a least step leads to. */
  public static long ascend(long previous, long gap, long step, BitReader in) {
    long rise = gap + (step - 1);
    long next = previous + rise + 1;
    if (rise < -1 || (next & ~previous) < 0) {
      throw overflow(in);
    }
    return next;
  }

  /** Turns gaps above a least step into the ascending values that follow {@code previous}. */
  public static void accumulate(
      long[] values, int from, int count, long previous, long step, BitReader in) {
    if (step == 1) {
      accumulate(values, from, count, previous, in);
      return;
    }
    long value = previous;
    for (int i = from; i < from + count; i++) {
      value = ascend(value, values[i], step, in);
      values[i] = value;
    }
  }

  /** Does the same for a least step of 1. */
  public static void accumulate(long[] values, int from, int count, long previous, BitReader in) {
    long value = previous;
    long overflow = 0;
    for (int i = from; i < from + count; i++) {
      // The step is at most 2^63, so only an overflow takes a value from 0 or more to less.
      long next = value + (values[i] + 1);
      overflow |= next & ~value;
      values[i] = next;
      value = next;
    }
    if (overflow < 0) {
      throw overflow(in);
    }
  }

  /** Fills the chunk with values, and returns how many. */
  public int widen(int[] values, int from, int count, int done) {
    long[] into = chunk;
    int size = size(count, done);
    for (int i = 0, at = from + done; i < size; i++) {
      into[i] = values[at + i];
    }
    return size;
  }

  /** Fills the chunk with the gaps of ascending values, and returns how many. */
  public int widen(int[] values, int from, int count, int done, long previous) {
    return widen(values, from, count, done, previous, 1);
  }

  /** Does the same from {@code long}s. */
  public int widen(long[] values, int from, int count, int done, long previous) {
    return widen(values, from, count, done, previous, 1);
  }

  /** Does so with gaps above a least step. */
  public int widen(int[] values, int from, int count, int done, long previous, long step) {
    return toGaps(
        widen(values, from, count, done),
        done == 0 ? previous : values[from + done - 1],
        step,
        from + done);
  }

  /** Does the same from {@code long}s. */
  public int widen(long[] values, int from, int count, int done, long previous, long step) {
    int size = size(count, done);
    System.arraycopy(values, from + done, chunk, 0, size);
    return toGaps(size, done == 0 ? previous : values[from + done - 1], step, from + done);
  }

  private int toGaps(int size, long previous, long step, int firstIndex) {
    long[] values = chunk;
    long before = previous;
    for (int i = 0; i < size; i++) {
      long value = values[i];
      // A rise of more than 2^63 wraps around, and so comes out below any least step.
      long rise = value - before - 1;
      values[i] = rise - (step - 1);
      if (value < before || rise < step - 1 || values[i] < 0 || (rise == -1 && value != before)) {
        throw notAscending(value, before, step, firstIndex + i);
      }
      before = value;
    }
    return size;
  }

  @Cold
  private static MalformedDataException overflow(BitReader in) {
    return in.malformed("the ascending run that ends here passes 2^63 - 1");
  }

  @Cold
  private static IllegalArgumentException notAscending(
      long value, long before, long step, int index) {
    String tooLittle =
        step == 0
            ? " is below "
            : step == 1 ? " is not above " : " is less than " + step + " above ";
    return new IllegalArgumentException(
        "the value "
            + value
            + " at index "
            + index
            + (value < before || Long.compareUnsigned(value - before, step) < 0
                ? tooLittle
                : " is more than 2^63 above ")
            + before
            + ", which comes before it");
  }

  @Cold
  static MalformedDataException tooLarge(long value, boolean unsigned, int index, BitReader in) {
    return in.malformed(
        "the value "
            + (unsigned ? Long.toUnsignedString(value) : Long.toString(value))
            + ", which was read before here for index "
            + index
            + ", does not fit in an int; read into a long[]");
  }
}
