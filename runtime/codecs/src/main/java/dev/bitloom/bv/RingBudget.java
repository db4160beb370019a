package dev.bitloom.bv;

/**
 * Accounts for the arrays of a ring of lists. A few bits can copy a long list into every place, and
 * each place would keep the longest array that it ever had.
 */
final class RingBudget {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** A place and the reference to it. */
  private static final int PLACE_BYTES = 40;

  private final SuccessorList[] ring;
  private long bytes;
  private long trimAt = HEAP / 8;

  RingBudget(SuccessorList[] ring) {
    this.ring = ring;
    this.bytes = (long) PLACE_BYTES * ring.length;
  }

  /** Tells whether an empty ring leaves room for its lists, and for another cursor. */
  static boolean affords(int size) {
    return (long) PLACE_BYTES * size <= HEAP / 3;
  }

  /** Tells whether there is room for a node's new array, after freeing what is not needed. */
  boolean admits(int length, long node, int window) {
    long wanted = sizeOf(length);
    // Where few such arrays fill the heap, one that is kept without need can crowd this one out.
    if (bytes + wanted <= (wanted > HEAP / 32 ? HEAP / 8 : trimAt)) {
      return true;
    }
    for (SuccessorList list : ring) {
      if (list.node > node || list.node < node - window) {
        list.clear();
      }
      list.trim();
    }
    // The gap keeps the passes over a wide ring few.
    trimAt = Math.max(HEAP / 8, Math.min(HEAP / 4 * 3, bytes + wanted + HEAP / 16));
    return bytes + wanted <= HEAP / 10 * 7;
  }

  /** Frees all arrays, so that there is room to report a failure. */
  void release() {
    for (SuccessorList list : ring) {
      list.clear();
      list.trim();
    }
  }

  void exchange(int oldLength, int newLength) {
    bytes += sizeOf(newLength) - sizeOf(oldLength);
  }

  private static long sizeOf(int length) {
    return (long) Long.BYTES * length;
  }
}
