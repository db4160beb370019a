package dev.bitloom.graph.internal.array;

import dev.bitloom.graph.internal.job.Heap;
import java.util.function.LongConsumer;

/** A bit for each node, where going through the set ones costs little if they are few. */
public final class SparseBits {
  private final long[] words;

  /** A bit for each word that is not 0. */
  private final long[] summary;

  /** The first and the last word of the summary that may not be 0. */
  private int low = Integer.MAX_VALUE;

  private int high = -1;

  /** Allocates the bits, all clear. Ask {@link Heap} first. */
  public SparseBits(long nodes) {
    words = new long[Math.toIntExact((nodes >>> 6) + 1)];
    summary = new long[(words.length >>> 6) + 1];
  }

  /** Sets a node's bit. */
  public void add(long node) {
    int word = (int) (node >>> 6);
    if (words[word] == 0) {
      summary[word >>> 6] |= 1L << word;
      low = Math.min(low, word >>> 6);
      high = Math.max(high, word >>> 6);
    }
    words[word] |= 1L << node;
  }

  /** Tells whether no bit is set. */
  public boolean isEmpty() {
    return high < 0;
  }

  /**
   * Clears the bits, and hands over the nodes that had them, in order. The action must add none.
   */
  public void drain(LongConsumer action) {
    for (int top = low; top <= high; top++) {
      for (long used = summary[top]; used != 0; used &= used - 1) {
        int word = top * Long.SIZE + Long.numberOfTrailingZeros(used);
        for (long rest = words[word]; rest != 0; rest &= rest - 1) {
          action.accept((long) word * Long.SIZE + Long.numberOfTrailingZeros(rest));
        }
        words[word] = 0;
      }
      summary[top] = 0;
    }
    low = Integer.MAX_VALUE;
    high = -1;
  }
}
