package dev.bitloom.graph;

import it.unimi.dsi.bits.Fast;
import it.unimi.dsi.fastutil.longs.LongBigList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneBigLongBigList;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneLongBigList;
import java.util.function.LongUnaryOperator;

/** Where each record starts, and then where the last one ends, in Elias-Fano form. */
final class OffsetIndex {
  private static final int NEAR = 64;

  private final LongBigList offsets;

  /**
   * Builds the index.
   *
   * @param offsetOf is asked once for each number from 0 to {@code nodes}, in order
   */
  OffsetIndex(long nodes, long bits, LongUnaryOperator offsetOf) {
    LongIterator values =
        new LongIterator() {
          private long next;

          @Override
          public boolean hasNext() {
            return next <= nodes;
          }

          @Override
          public long nextLong() {
            return offsetOf.applyAsLong(next++);
          }
        };
    offsets =
        EliasFanoMonotoneLongBigList.fits(nodes + 1, bits + 1)
            ? new OpenList(nodes + 1, bits + 1, values)
            : new EliasFanoMonotoneBigLongBigList(nodes + 1, bits + 1, values);
  }

  /** Builds the index of a graph that has no offsets file. */
  static OffsetIndex scan(BvGraph graph) {
    BvCursor cursor = new BvCursor(graph, null, 0, graph.numNodes());
    return new OffsetIndex(
        graph.numNodes(),
        graph.records().bitLength().orElseThrow(),
        node -> {
          long start = cursor.bitPosition();
          cursor.next();
          return start;
        });
  }

  /** Returns a way to look offsets up, for one thread. */
  Finder finder() {
    return new Finder();
  }

  /** Looks offsets up, and is quick for a node just before the last one, as references are. */
  final class Finder {
    private long lastNode;
    private long lastBit;

    long get(long node) {
      if (!(offsets instanceof OpenList list)) {
        return offsets.getLong(node);
      }
      long back = lastNode - node;
      lastBit = back > 0 && back <= NEAR ? list.bitBefore(lastBit, (int) back) : list.bitOf(node);
      lastNode = node;
      return list.value(node, lastBit);
    }
  }

  /**
   * Opens up the two halves of a lookup: finding a value's one among the upper bits, and the rest.
   */
  @SuppressWarnings("serial") // Never serialised.
  private static final class OpenList extends EliasFanoMonotoneLongBigList {
    OpenList(long count, long bound, LongIterator values) {
      super(count, bound, values);
    }

    long bitOf(long index) {
      return selectUpper.select(index);
    }

    /** Returns the place of the one that comes a number of ones before a given place. */
    long bitBefore(long bit, int ones) {
      int at = (int) (bit >>> 6);
      long word = upperBits[at] & ~(-1L << bit);
      int left = ones;
      for (; Long.bitCount(word) < left; word = upperBits[--at]) {
        left -= Long.bitCount(word);
      }
      return ((long) at << 6) + Fast.select(word, Long.bitCount(word) - left);
    }

    long value(long index, long bit) {
      long start = index * l;
      int at = (int) (start >>> 6);
      // The next word, if there is one, supplies the bits that run over the end of this one.
      long next = lowerBits[Math.min(at + 1, lowerBits.length - 1)];
      long low = lowerBits[at] >>> start | next << 1 << ~start;
      return (bit - index) << l | (low & lowerBitsMask);
    }
  }
}
