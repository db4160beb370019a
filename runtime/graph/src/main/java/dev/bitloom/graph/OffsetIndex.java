package dev.bitloom.graph;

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
            ? new OffsetList(nodes + 1, bits + 1, values)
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

    /** Returns roughly where a record is, sooner than {@link #get} can say exactly. */
    long estimate(long node) {
      return offsets instanceof OffsetList list ? list.estimate(node) : 0;
    }

    long get(long node) {
      if (!(offsets instanceof OffsetList list)) {
        return offsets.getLong(node);
      }
      // First, so that a cache miss here overlaps those of the search.
      long low = list.lowBits(node);
      long back = lastNode - node;
      lastBit = back > 0 && back <= NEAR ? list.bitBefore(lastBit, (int) back) : list.bitOf(node);
      lastNode = node;
      return list.highBits(node, lastBit) | low;
    }
  }
}
