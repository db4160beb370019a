package dev.bitloom.graph.compress;

import dev.bitloom.graph.internal.job.NodeRanges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Checked lists of consecutive nodes, gathered for another thread to compress. */
final class ListBatch {
  /** Past this many successors a batch takes its full size at once, instead of by copies. */
  private static final int SMALL = 1 << 12;

  private final LongArrayList successors = new LongArrayList();
  private final IntArrayList degrees = new IntArrayList();
  private final long first;
  private int longest;

  ListBatch(long first) {
    this.first = first;
  }

  /** Adds a list, and returns whether the batch is now full. */
  boolean add(long[] list, int degree) {
    if (successors.size() > SMALL) {
      successors.ensureCapacity(NodeRanges.TASK_SIZE + SMALL);
    }
    successors.addElements(successors.size(), list, 0, degree);
    degrees.add(degree);
    longest = Math.max(longest, degree);
    return successors.size() >= NodeRanges.TASK_SIZE - degrees.size();
  }

  /**
   * Returns the heap that the lists take, with the copies that a compressor makes of the longest.
   */
  long bytesToCompress() {
    return Long.BYTES * (successors.elements().length + 3L * longest);
  }

  BvRange compress(long nodes, BvOptions options) {
    BvRange.Builder builder = BvRange.builder(nodes, first, options);
    for (int i = 0, at = 0; i < degrees.size(); at += degrees.getInt(i++)) {
      builder.addChecked(successors.elements(), at, degrees.getInt(i));
    }
    return builder.build();
  }
}
