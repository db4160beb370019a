package dev.bitloom.graph.internal.array;

import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongComparator;
import it.unimi.dsi.fastutil.longs.LongHeaps;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** Finds the nodes with the largest keys. */
public final class Best {
  private static final int MAX_COUNT = Integer.MAX_VALUE - 8;

  private Best() {}

  /** Returns a key that is in the order of a score that is not negative. */
  public static long key(double score) {
    return Double.doubleToLongBits(score + 0.0);
  }

  /** Returns up to this many nodes, by falling key and then by id. */
  public static long[] of(long nodes, LongUnaryOperator key, long count) {
    if (count < 0 || Math.min(nodes, count) > MAX_COUNT) {
      throw new IllegalArgumentException(
          "the number of best nodes must be from 0 to " + MAX_COUNT + ", not " + count);
    }
    int size = (int) Math.min(nodes, count);
    Heap.require(
        (double) size * Long.BYTES, "finding the best " + size + " nodes", "ask for fewer");
    LongComparator worstFirst =
        (one, other) -> {
          int order = Long.compare(key.applyAsLong(one), key.applyAsLong(other));
          return order != 0 ? order : Long.compare(other, one);
        };
    long[] heap = LongStream.range(0, size).toArray();
    LongHeaps.makeHeap(heap, size, worstFirst);
    Pace pace = new Pace();
    for (long node = size; node < nodes && size > 0; node++, pace.step()) {
      if (worstFirst.compare(node, heap[0]) > 0) {
        heap[0] = node;
        LongHeaps.downHeap(heap, size, 0, worstFirst);
      }
    }
    for (int left = size - 1; left > 0; left--, pace.step()) {
      LongArrays.swap(heap, 0, left);
      LongHeaps.downHeap(heap, left, 0, worstFirst);
    }
    return heap;
  }
}
