package dev.bitloom.graph.visit;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** The nodes at one distance: a list that grows by blocks, and keeps them when it is cleared. */
final class Level {
  private static final int SHIFT = 12;
  private static final int BLOCK = 1 << SHIFT;
  private static final int MAX_DIGIT_BITS = 11;

  /** Up to this size, comparisons cost less than the counters of a radix sort. */
  private static final int SMALL = 96;

  private long[][] blocks = {new long[BLOCK]};
  private int allocated = 1;
  private long size;
  private long[] starts = LongArrays.EMPTY_ARRAY;

  long size() {
    return size;
  }

  long get(long index) {
    return blocks[(int) (index >>> SHIFT)][(int) index & (BLOCK - 1)];
  }

  /**
   * Returns the array that holds a node, and all others in its run of a power of two up to 4,096.
   */
  long[] block(long index) {
    return blocks[(int) (index >>> SHIFT)];
  }

  /** Returns where in its {@link #block} a node is. */
  static int offset(long index) {
    return (int) index & (BLOCK - 1);
  }

  private void set(long index, long node) {
    blocks[(int) (index >>> SHIFT)][(int) index & (BLOCK - 1)] = node;
  }

  void add(long node) {
    if (size >>> SHIFT == allocated) {
      grow();
    }
    set(size++, node);
  }

  void clear() {
    size = 0;
  }

  /** Takes all the nodes of another level, and leaves that one empty. */
  void drain(Level other) {
    if (size == 0) {
      swapBlocks(other);
      size = other.size;
    } else {
      for (long i = 0; i < other.size; i++) {
        add(other.get(i));
      }
    }
    other.clear();
  }

  /** Sorts nodes that are all below a bound, in the blocks of an empty level as scratch space. */
  void sort(long bound, Level scratch) {
    if (size <= SMALL) {
      LongArrays.quickSort(blocks[0], 0, (int) size);
      return;
    }
    while ((long) scratch.allocated << SHIFT < size) {
      scratch.grow();
    }
    if (starts.length == 0) {
      starts = new long[1 << MAX_DIGIT_BITS];
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
    int passes = (bits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
    int digitBits = (bits + passes - 1) / passes;
    for (int shift = 0; shift < bits; shift += digitBits) {
      distribute(shift, (1 << digitBits) - 1, scratch);
      swapBlocks(scratch);
    }
  }

  /** One stable pass of a radix sort. */
  private void distribute(int shift, int mask, Level into) {
    Arrays.fill(starts, 0, mask + 1, 0);
    for (long i = 0; i < size; i++) {
      starts[(int) (get(i) >>> shift) & mask]++;
    }
    long before = 0;
    for (int digit = 0; digit <= mask; digit++) {
      long count = starts[digit];
      starts[digit] = before;
      before += count;
    }
    for (long i = 0; i < size; i++) {
      long node = get(i);
      into.set(starts[(int) (node >>> shift) & mask]++, node);
    }
  }

  private void grow() {
    if (allocated == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * allocated);
    }
    blocks[allocated] = new long[BLOCK];
    allocated++;
  }

  private void swapBlocks(Level other) {
    long[][] ours = blocks;
    int ourCount = allocated;
    blocks = other.blocks;
    allocated = other.allocated;
    other.blocks = ours;
    other.allocated = ourCount;
  }
}
