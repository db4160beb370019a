package dev.bitloom.graph.internal.array;

import dev.bitloom.graph.internal.job.Heap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers that are not negative, all zero at first. They take 4 bytes each if they fit.
 */
public final class Ids {
  private static final int SHIFT = 14;
  private static final int PAGE = 1 << SHIFT;
  private static final long UNSIGNED = 0xFFFFFFFFL;
  private static final VarHandle NARROW = MethodHandles.arrayElementVarHandle(int[].class);

  private final int[][] pages;
  private final @Nullable BigLongs wide;

  /** Allocates an array for numbers up to some largest one. Ask {@link Heap} first. */
  public Ids(long length, long largest) {
    wide = largest > UNSIGNED ? new BigLongs(length) : null;
    pages = new int[wide == null ? Math.toIntExact((length + PAGE - 1) >>> SHIFT) : 0][];
    for (int i = 0; i < pages.length; i++) {
      pages[i] = new int[(int) Math.min(PAGE, length - ((long) i << SHIFT))];
    }
  }

  /** Returns the memory of such an array. */
  public static double bytes(long length, long largest) {
    return (double) length * (largest > UNSIGNED ? Long.BYTES : Integer.BYTES);
  }

  /** Returns an entry. */
  public long get(long index) {
    return wide == null
        ? pages[(int) (index >>> SHIFT)][(int) index & (PAGE - 1)] & UNSIGNED
        : wide.get(index);
  }

  /**
   * Returns the first place from {@code from} on, in an array of indices, whose entry is not some
   * value; or {@code to}.
   */
  public int firstOther(long[] indices, int from, int to, long value) {
    int at = from;
    if (wide == null) {
      int[][] all = pages;
      while (at < to
          && all[(int) (indices[at] >>> SHIFT)][(int) indices[at] & (PAGE - 1)] == (int) value) {
        at++;
      }
    } else {
      while (at < to && wide.get(indices[at]) == value) {
        at++;
      }
    }
    return at;
  }

  /** Changes an entry. */
  public void set(long index, long value) {
    if (wide == null) {
      pages[(int) (index >>> SHIFT)][(int) index & (PAGE - 1)] = (int) value;
    } else {
      wide.set(index, value);
    }
  }

  /** Changes an entry if it has some value, among threads, and returns the value that it had. */
  public long exchange(long index, long expected, long value) {
    return wide == null
        ? (int)
                NARROW.compareAndExchange(
                    pages[(int) (index >>> SHIFT)],
                    (int) index & (PAGE - 1),
                    (int) expected,
                    (int) value)
            & UNSIGNED
        : (long)
            BigLongs.ENTRY.compareAndExchange(
                wide.page(index), BigLongs.offset(index), expected, value);
  }
}
