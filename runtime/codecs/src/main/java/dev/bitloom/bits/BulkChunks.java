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

  private long[] chunk = {};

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
    if (lost != 0) {
      throw tooLarge(from + done, in);
    }
  }

  /** Does the same with gaps. */
  public void narrow(int[] into, int from, int count, int done, long previous, BitReader in) {
    accumulate(chunk, 0, size(count, done), done == 0 ? previous : into[from + done - 1], in);
    narrow(into, from, count, done, in);
  }

  /** Turns gaps into the ascending values that follow {@code previous}. */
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
      throw in.malformed("the ascending run that ends here passes 2^63 - 1");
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
    return toGaps(
        widen(values, from, count, done),
        done == 0 ? previous : values[from + done - 1],
        from + done);
  }

  /** Does the same from {@code long}s. */
  public int widen(long[] values, int from, int count, int done, long previous) {
    int size = size(count, done);
    System.arraycopy(values, from + done, chunk, 0, size);
    return toGaps(size, done == 0 ? previous : values[from + done - 1], from + done);
  }

  private int toGaps(int size, long previous, int firstIndex) {
    long[] values = chunk;
    long before = previous;
    for (int i = 0; i < size; i++) {
      long value = values[i];
      values[i] = value - before - 1;
      if (value <= before || values[i] < 0) {
        throw notAscending(value, before, firstIndex + i);
      }
      before = value;
    }
    return size;
  }

  @Cold
  private static IllegalArgumentException notAscending(long value, long before, int index) {
    return new IllegalArgumentException(
        "the value "
            + value
            + " at index "
            + index
            + (value <= before ? " is not above " : " is more than 2^63 above ")
            + before
            + ", which comes before it");
  }

  @Cold
  private MalformedDataException tooLarge(int firstIndex, BitReader in) {
    int i = 0;
    while (chunk[i] == (int) chunk[i]) {
      i++;
    }
    return in.malformed(
        "the value "
            + chunk[i]
            + ", which was read before here for index "
            + (firstIndex + i)
            + ", does not fit in an int; read into a long[]");
  }
}
