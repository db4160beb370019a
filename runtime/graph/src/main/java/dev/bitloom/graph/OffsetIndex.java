package dev.bitloom.graph;

import it.unimi.dsi.fastutil.longs.LongBigList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneBigLongBigList;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneLongBigList;
import java.util.function.LongUnaryOperator;

/** Where each record starts, and then where the last one ends, in Elias-Fano form. */
final class OffsetIndex {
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
            ? new EliasFanoMonotoneLongBigList(nodes + 1, bits + 1, values)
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

  long get(long node) {
    return offsets.getLong(node);
  }
}
