package dev.bitloom.graph.internal.format;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.longs.LongBigList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneBigLongBigList;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneLongBigList;
import java.util.function.LongUnaryOperator;

/** Offsets in the heap, in Elias-Fano form, for a graph that has no index on disk. */
public final class HeapIndex implements Offsets {
  private static final int NEAR = 64;

  private final LongBigList offsets;

  private HeapIndex(long nodes, long bits, LongUnaryOperator offsetOf) {
    LongIterator values =
        new LongIterator() {
          private final Pace pace = new Pace();
          private long next;

          @Override
          public boolean hasNext() {
            return next <= nodes;
          }

          @Override
          public long nextLong() {
            pace.step();
            return offsetOf.applyAsLong(next++);
          }
        };
    offsets =
        EliasFanoMonotoneLongBigList.fits(nodes + 1, bits + 1)
            ? new OffsetList(nodes + 1, bits + 1, values)
            : new EliasFanoMonotoneBigLongBigList(nodes + 1, bits + 1, values);
  }

  /**
   * Builds the index of a file with a record for each node.
   *
   * @param offsetOf is asked once for each number from 0 to {@code nodes}, in order
   * @throws HeapTooSmallException if the index does not fit in the heap
   */
  public static HeapIndex of(BitSource records, long nodes, LongUnaryOperator offsetOf) {
    try {
      return new HeapIndex(nodes, records.bitLength().orElseThrow(), offsetOf);
    } catch (OutOfMemoryError e) {
      throw new HeapTooSmallException(
          records.name(),
          0,
          "the index that seeks in " + nodes + " nodes need does not fit in the heap; raise -Xmx");
    }
  }

  @Override
  public long get(long node) {
    return offsets.getLong(node);
  }

  @Override
  public Offsets forOneThread() {
    return new Finder();
  }

  /** Looks offsets up, and is quick for a node just before the last one, as references are. */
  private final class Finder implements Offsets {
    private long lastNode;
    private long lastBit;

    @Override
    public long estimate(long node) {
      return offsets instanceof OffsetList list ? list.estimate(node) : offsets.getLong(node);
    }

    @Override
    public long span(long node) {
      return offsets instanceof OffsetList list ? list.span(node) : 0;
    }

    @Override
    public long get(long node) {
      if (!(offsets instanceof OffsetList list)) {
        return offsets.getLong(node);
      }
      // First, so that a cache miss here overlaps those of the search.
      long low = list.lowBits(node);
      long back = lastNode - node;
      // One test, since the sign alone is a coin toss in random seeks.
      lastBit = ((back - 1) & -NEAR) == 0 ? list.bitBefore(lastBit, (int) back) : list.bitOf(node);
      lastNode = node;
      return list.highBits(node, lastBit) | low;
    }
  }
}
