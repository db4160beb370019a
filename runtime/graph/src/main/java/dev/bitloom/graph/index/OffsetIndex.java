package dev.bitloom.graph.index;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.graph.job.Pace;
import it.unimi.dsi.fastutil.longs.LongBigList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneBigLongBigList;
import it.unimi.dsi.sux4j.util.EliasFanoMonotoneLongBigList;
import java.util.function.LongUnaryOperator;

/** Where each record starts, and then where the last one ends, in Elias-Fano form. */
public final class OffsetIndex {
  private static final int NEAR = 64;

  private final LongBigList offsets;

  private OffsetIndex(long nodes, long bits, LongUnaryOperator offsetOf) {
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
  public static OffsetIndex of(BitSource records, long nodes, LongUnaryOperator offsetOf) {
    try {
      return new OffsetIndex(nodes, records.bitLength().orElseThrow(), offsetOf);
    } catch (OutOfMemoryError e) {
      throw new HeapTooSmallException(
          records.name(),
          0,
          "the index that seeks in " + nodes + " nodes need does not fit in the heap; raise -Xmx");
    }
  }

  /** Returns one offset. Any thread may ask. */
  public long get(long node) {
    return offsets.getLong(node);
  }

  /** Returns a way to look offsets up, for one thread. */
  public Finder finder() {
    return new Finder();
  }

  /** Looks offsets up, and is quick for a node just before the last one, as references are. */
  public final class Finder {
    private long lastNode;
    private long lastBit;

    /** Returns roughly where a record is, sooner than {@link #get} can say exactly. */
    public long estimate(long node) {
      return offsets instanceof OffsetList list ? list.estimate(node) : 0;
    }

    /** Returns an offset. */
    public long get(long node) {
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
