package dev.bitloom.graph.internal.array;

import dev.bitloom.graph.internal.job.Heap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * An array of longs with long indices, all zero at first.
 *
 * <p>Its pages are small, so a collector never needs a long stretch of free heap for one. A row
 * whose width is a power of two, up to {@link #PAGE}, lies within one page.
 */
public final class BigLongs {
  private static final int SHIFT = 12;

  /** How many entries a page has. */
  public static final int PAGE = 1 << SHIFT;

  /** Atomic access to an entry of a {@link #page}, or of any array of longs. */
  public static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[][] pages;

  /** Allocates the array. Ask {@link Heap} first. */
  public BigLongs(long length) {
    pages = new long[Math.toIntExact((length + PAGE - 1) >>> SHIFT)][];
    for (int i = 0; i < pages.length; i++) {
      pages[i] = new long[(int) Math.min(PAGE, length - ((long) i << SHIFT))];
    }
  }

  /** Returns the page that holds an entry. */
  public long[] page(long index) {
    return pages[(int) (index >>> SHIFT)];
  }

  /** Returns where in its page an entry is. */
  public static int offset(long index) {
    return (int) index & (PAGE - 1);
  }

  /** Returns an entry. */
  public long get(long index) {
    return page(index)[offset(index)];
  }

  /** Changes an entry. */
  public void set(long index, long value) {
    page(index)[offset(index)] = value;
  }

  /** Returns the double whose bits an entry holds. */
  public double getDouble(long index) {
    return Double.longBitsToDouble(get(index));
  }

  /** Stores the bits of a double. */
  public void setDouble(long index, double value) {
    set(index, Double.doubleToRawLongBits(value));
  }

  /** Adds to an entry that other threads may add to as well. */
  public void addAtomically(long index, long amount) {
    ENTRY.getAndAdd(page(index), offset(index), amount);
  }

  /** Gives every entry the same value. */
  public void fill(long value) {
    for (long[] page : pages) {
      Arrays.fill(page, value);
    }
  }
}
