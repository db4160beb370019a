package dev.bitloom.graph.internal.array;

import dev.bitloom.graph.internal.job.Heap;
import java.util.Arrays;

/** One bit for each node, all clear at first. They are in one array, as each arc reads one. */
public final class NodeBits {
  /** What the longest array holds: about 137 billion bits. */
  private static final long MAX_NODES = (Integer.MAX_VALUE - 8L) * Long.SIZE;

  private final long[] words;

  /** Allocates the bits. Ask {@link Heap} first. */
  public NodeBits(long nodes) {
    if (nodes > MAX_NODES) {
      throw new IllegalArgumentException(
          "a graph of " + nodes + " nodes is past the limit of " + MAX_NODES + " ");
    }
    words = new long[word(nodes + Long.SIZE - 1)];
  }

  /** Returns the memory that the bits of this many nodes take. */
  public static double bytes(long nodes) {
    return nodes / (double) Byte.SIZE;
  }

  /** Tells whether a node's bit is set. */
  public boolean contains(long node) {
    return (words[word(node)] & (1L << node)) != 0;
  }

  /** Sets a node's bit, and tells whether it was clear. */
  public boolean add(long node) {
    if (contains(node)) {
      return false;
    }
    words[word(node)] |= 1L << node;
    return true;
  }

  /** Like {@link #add}, among threads: just one of those that add a node is told it was clear. */
  public boolean addAtomically(long node) {
    long bit = 1L << node;
    // A stale read can only show a set bit as clear, and then the atomic operation decides.
    return !contains(node)
        && ((long) BigLongs.ENTRY.getAndBitwiseOr(words, word(node), bit) & bit) == 0;
  }

  /** Returns the first node in {@code [from, to)} whose bit is set, or else {@code to}. */
  public long next(long from, long to) {
    for (long node = from; node < to; node = (node | (Long.SIZE - 1)) + 1) {
      long rest = words[word(node)] >>> node;
      if (rest != 0) {
        return Math.min(to, node + Long.numberOfTrailingZeros(rest));
      }
    }
    return to;
  }

  /** Clears every bit. */
  public void clear() {
    Arrays.fill(words, 0);
  }

  private static int word(long node) {
    return (int) (node >>> 6);
  }
}
