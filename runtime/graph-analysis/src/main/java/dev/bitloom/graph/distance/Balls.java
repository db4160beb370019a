package dev.bitloom.graph.distance;

import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.decoded.Successors;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * For each node, a counter of the nodes that reach it within the current distance.
 *
 * <p>A round has two phases. In the first, each counter that changed in the last round is merged
 * into those of its node's successors; so an unchanged one costs nothing, not even the decoding of
 * its list, and no transpose is needed. In the second, the counters that grew are measured. Union
 * is commutative and idempotent, so the order in which threads merge makes no difference.
 */
final class Balls {
  /** A guard bit, which in {@link #settled} marks a word that the last round changed. */
  private static final long FRESH = Long.MIN_VALUE;

  private final HyperLogLog counters;
  private final int words;

  /** The counters as they were when this round began. */
  private final BigLongs settled;

  private final BigLongs growing;
  private final BigLongs sizes;
  private final NodeSums.Estimated sums;
  private NodeBits active;
  private NodeBits touched;

  Balls(long nodes, int registers, NodeSums.Estimated sums) {
    this.counters = new HyperLogLog(registers);
    this.words = registers / Long.BYTES;
    this.settled = new BigLongs(nodes * words);
    this.growing = new BigLongs(nodes * words);
    this.sizes = new BigLongs(nodes);
    this.sums = sums;
    this.active = new NodeBits(nodes);
    this.touched = new NodeBits(nodes);
  }

  static double bytes(long nodes, int registers) {
    return (2.0 * registers + Double.BYTES) * nodes + 2 * NodeBits.bytes(nodes);
  }

  /** Empties the counters of a range, and puts each node of one slice into its own. */
  void start(long from, long to, LongUnaryOperator hashes, Slices slices, int slice) {
    for (long node = from; node < to; node++) {
      long[] page = growing.page(node * words);
      int start = BigLongs.offset(node * words);
      if (sizes.get(node) != 0) {
        Arrays.fill(page, start, start + words, 0);
        Arrays.fill(settled.page(node * words), start, start + words, 0);
        sizes.set(node, 0);
      }
      long hash = hashes.applyAsLong(node);
      if (slices.of(hash) == slice) {
        int at = counters.start(page, start, hash);
        settled.page(node * words)[at] = page[at] | FRESH;
        sizes.setDouble(node, 1);
        active.addAtomically(node);
      }
    }
  }

  /** Ends the first phase, and tells whether any counter grew. */
  boolean turn(long nodes) {
    NodeBits done = active;
    done.clear();
    active = touched;
    touched = done;
    return active.next(0, nodes) < nodes;
  }

  /** Does the second phase for a range, and returns how many pairs its counters gained. */
  double settle(long from, long to, int distance) {
    double total = 0;
    for (long node = active.next(from, to); node < to; node = active.next(node + 1, to)) {
      long[] before = settled.page(node * words);
      long[] now = growing.page(node * words);
      int start = BigLongs.offset(node * words);
      for (int at = start; at < start + words; at++) {
        // Registers only grow, so the difference is negative just when the word has changed.
        before[at] = now[at] | (((before[at] & ~FRESH) - now[at]) & FRESH);
      }
      double old = sizes.getDouble(node);
      double size = Math.max(old, counters.estimate(now, start));
      sizes.setDouble(node, size);
      total += size - old;
      sums.add(node, size - old, distance);
    }
    return total;
  }

  /** One thread's means to do the first phase. */
  final class Spreader {
    private final Successors successors;
    private final int[] places = new int[words];
    private final long[] news = new long[words];

    Spreader(Successors successors) {
      this.successors = successors;
    }

    void spread(long from, long to) {
      for (long node = active.next(from, to); node < to; node = active.next(node + 1, to)) {
        successors.moveTo(node);
        if (successors.to > successors.from) {
          int count = gatherNews(node);
          for (int i = successors.from, end = successors.to; i < end; i++) {
            mergeNews(successors.get(i), count);
          }
        }
      }
    }

    /** Collects the words that changed, as the successors already have the rest. */
    private int gatherNews(long node) {
      long[] page = settled.page(node * words);
      int start = BigLongs.offset(node * words);
      int count = 0;
      for (int place = 0; place < words; place++) {
        long word = page[start + place];
        places[count] = place;
        news[count] = word & ~FRESH;
        count += (int) (word >>> 63);
      }
      return count;
    }

    private void mergeNews(long node, int count) {
      long[] page = growing.page(node * words);
      int start = BigLongs.offset(node * words);
      boolean grew = false;
      int k = 0;
      do {
        int at = start + places[k];
        // A stale read is too low, never too high, and then the exchange fails and gives the truth.
        long seen = page[at];
        while (!HyperLogLog.covers(seen, news[k])) {
          long merged = HyperLogLog.union(seen, news[k]);
          long found = (long) BigLongs.ENTRY.compareAndExchange(page, at, seen, merged);
          if (found == seen) {
            grew = true;
            break;
          }
          seen = found;
        }
      } while (++k < count);
      if (grew) {
        touched.addAtomically(node);
      }
    }
  }
}
