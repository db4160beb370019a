package dev.bitloom.bv;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reusable place for one node's decoded list.
 *
 * <p>A list is assembled in place. The copied blocks go to its end; intervals and then residuals
 * are merged in from the front, and whatever follows the last of them is already where it belongs.
 */
public final class SuccessorList {
  /** Spare entries past a list's end, which a copy may overwrite. */
  static final int SLACK = 16;

  private static final long[] NO_ARRAY = new long[SLACK];

  long node = -1;
  int outdegree;
  long[] successors = NO_ARRAY;
  private final @Nullable RingBudget budget;

  /** Creates a place that holds no list. */
  public SuccessorList() {
    this(null);
  }

  private SuccessorList(@Nullable RingBudget budget) {
    this.budget = budget;
  }

  /**
   * Returns places that share a bound on their memory, or nothing if the heap has no room for so
   * many. When one needs room, those outside its window may lose their lists.
   */
  public static Optional<SuccessorList[]> ring(int size) {
    if (!RingBudget.affords(size)) {
      return Optional.empty();
    }
    try {
      SuccessorList[] ring = new SuccessorList[size];
      RingBudget budget = new RingBudget(ring);
      Arrays.setAll(ring, place -> new SuccessorList(budget));
      return Optional.of(ring);
    } catch (OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  /** Returns the node whose list this is, or -1. */
  public long node() {
    return node;
  }

  /** Returns the length of the list. */
  public int outdegree() {
    return outdegree;
  }

  /** Returns an array that starts with the list. */
  public long[] successors() {
    return successors;
  }

  /** Makes this hold no list. */
  public void clear() {
    node = -1;
    outdegree = 0;
  }

  boolean hasRoomFor(int count) {
    return count <= successors.length - SLACK;
  }

  /** Replaces the array by one for a list, with some room to grow, unless the heap is full. */
  boolean makeRoomFor(int count, long owner, int window) {
    long padded = Math.max(32, (long) count + (count < 1 << 16 ? count : count >>> 3));
    int length = (int) Math.min(padded, BvShape.MAX_OUTDEGREE) + SLACK;
    clear();
    use(NO_ARRAY);
    try {
      if (budget == null || budget.admits(length, owner, window)) {
        use(new long[length]);
        return true;
      }
    } catch (OutOfMemoryError e) {
      // Others hold the heap, so this is a refusal too.
    }
    if (budget != null) {
      budget.release();
    }
    return false;
  }

  /** Gives up an array that is far longer than the list. */
  void trim() {
    if (outdegree == 0) {
      use(NO_ARRAY);
    } else if (successors.length > 4L * outdegree + 4 * SLACK) {
      use(Arrays.copyOf(successors, outdegree + SLACK));
    }
  }

  private void use(long[] array) {
    if (budget != null) {
      budget.exchange(
          successors == NO_ARRAY ? 0 : successors.length, array == NO_ARRAY ? 0 : array.length);
    }
    successors = array;
  }

  /** Copying too much is cheaper than the branches on the size that an exact copy mispredicts. */
  static void copy(long[] from, int start, long[] into, int at, int count) {
    if (count <= 4) {
      // The JIT compiler turns a short copy of constant length into plain moves.
      System.arraycopy(from, start, into, at, 4);
    } else {
      System.arraycopy(from, start, into, at, Math.max(count, SLACK));
    }
  }

  /** Copies the even ones of {@code count + 1} blocks of this list, given where each ends. */
  void copyBlocks(int[] ends, int count, long[] into, int at) {
    long[] from = successors;
    int start = 0;
    int to = at;
    for (int block = 0; ; block += 2) {
      int size = ends[block] - start;
      copy(from, start, into, to, size);
      if (block + 2 > count) {
        return;
      }
      to += size;
      start = ends[block + 1];
    }
  }

  /**
   * Merges half-open intervals with the tail of this list, which ends in a sentinel.
   *
   * @param from where the tail starts
   * @param at where the result starts
   * @return false if they overlap
   */
  boolean mergeIntervals(long[] bounds, int count, int from, int at) {
    long[] list = successors;
    int tail = from;
    int to = at;
    for (int interval = 0; interval < count; interval++) {
      long start = bounds[2 * interval];
      long end = bounds[2 * interval + 1];
      for (; list[tail] < start; tail++) {
        list[to++] = list[tail];
      }
      if (list[tail] < end) {
        return false;
      }
      for (long successor = start; successor < end; successor++) {
        list[to++] = successor;
      }
    }
    return true;
  }
}
