package dev.bitloom.bv;

/** Assembles a sorted list from copied blocks, intervals and residuals, in place. */
final class SuccessorLists {
  /** Spare entries past a list's end, so that short runs can be written without a loop. */
  private static final int SLACK = 8;

  private SuccessorLists() {}

  /** Returns an array for a list, with some room to grow. */
  static long[] allocate(int count) {
    long padded = Math.max(24, (long) count + (count < 1 << 16 ? count : count >>> 3)) + SLACK;
    return new long[(int) Math.max(count + SLACK, Math.min(padded, BvShape.MAX_OUTDEGREE))];
  }

  static boolean holds(long[] list, int count) {
    return count <= list.length - SLACK;
  }

  /** Copies {@code count} entries, and may overwrite the slack after them. */
  static void copy(long[] from, int start, long[] into, int at, int count) {
    System.arraycopy(from, start, into, at, count);
  }

  /** Merges sorted extras into a list, and returns false if the two share an element. */
  static boolean insert(long[] list, int size, long[] extras, int count) {
    int last = size - 1;
    for (int extra = count - 1; extra >= 0; extra--) {
      long value = extras[extra];
      while (last >= 0 && list[last] >= value) {
        if (list[last] == value) {
          return false;
        }
        list[last + extra + 1] = list[last];
        last--;
      }
      list[last + extra + 1] = value;
    }
    return true;
  }

  /** Merges sorted half-open intervals into a list, and returns false if they overlap it. */
  static boolean insertIntervals(long[] list, int size, long[] bounds, int count, int total) {
    int last = size - 1;
    int shift = total;
    for (int interval = count - 1; interval >= 0; interval--) {
      long start = bounds[2 * interval];
      long end = bounds[2 * interval + 1];
      while (last >= 0 && list[last] >= end) {
        list[last + shift] = list[last];
        last--;
      }
      if (last >= 0 && list[last] >= start) {
        return false;
      }
      int length = (int) (end - start);
      shift -= length;
      int at = last + 1 + shift;
      for (int i = 0; i < length; i++) {
        list[at + i] = start + i;
      }
    }
    return true;
  }
}
