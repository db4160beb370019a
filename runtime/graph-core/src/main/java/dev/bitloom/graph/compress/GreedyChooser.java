package dev.bitloom.graph.compress;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bv.BvEncoder;
import java.util.Arrays;

/**
 * Gives each node the nearest of its cheapest references whose chain may still grow.
 *
 * <p>Pricing takes time for each codeword, and {@link Overlaps} for each successor. So where lists
 * take many bits for each successor, the overlaps give a floor for every reference: the lowest is
 * priced first and mostly wins, and many are never priced. Where lists are mostly copies, only
 * their lengths give floors.
 */
final class GreedyChooser extends ReferenceChooser {
  /** The bits for each successor from which the overlaps pay. */
  private static final int DEAR = 4;

  private final BitWriter written;
  private final PriceFloors prices;
  private final Overlaps overlaps;
  private final long[] floors = new long[Overlaps.REACH + 1];

  /** A bit for each recent node that may be referred to, by how far back it is. */
  private int usable;

  /** Likewise for each recent node that {@link #overlaps} has seen. */
  private int seen;

  /** A moving sum of the bits that recent lists took beyond {@link #DEAR} for each successor. */
  private long excess;

  private long least;
  private int chosen;

  GreedyChooser(BvOptions options, BvEncoder encoder, long first, Sink sink) {
    super(options, encoder, first, sink, 0);
    written = encoder.writer();
    prices = new PriceFloors(options);
    overlaps = new Overlaps(prices);
  }

  @Override
  void add(long node, long[] successors, int from, int degree) {
    ring.put(node, successors, from, degree);
    usable = usable << 1 & (2 << Math.min(window, Overlaps.REACH)) - 1;
    seen <<= 1;
    long start = written.writtenBits();
    emit(node, degree == 0 || maxRefCount == 0 || window == 0 ? 0 : choose(node, degree));
    excess += written.writtenBits() - start - (long) DEAR * degree - (excess >> 5) - 1;
    usable |= degree > 0 && chain(node) < maxRefCount ? 1 : 0;
  }

  private int choose(long node, int degree) {
    least = BvEncoder.UNWRITABLE;
    chosen = 0;
    long alone = 0;
    int unseen = usable;
    if (excess > 0) {
      int sharing = overlaps.add(node, ring.list(node), degree);
      considerSharing(node, degree, sharing & usable & seen);
      unseen &= ~seen | (prices.winningWithNothingToCopy() & ~sharing);
      seen |= 1;
      alone = prices.alone(overlaps.total());
    }
    for (int rest = unseen; rest != 0; rest &= rest - 1) {
      int reference = Integer.numberOfTrailingZeros(rest);
      consider(
          node,
          degree,
          reference,
          prices.byLengths(reference, degree, ring.degree(node - reference)));
    }
    for (int reference = Overlaps.REACH + 1;
        reference <= Math.min(window, node - first);
        reference++) {
      if (chain(node - reference) < maxRefCount) {
        price(node, reference, least);
      }
    }
    // No reference wins a tie, but is priced last: it costs most to price in full, and mostly
    // loses.
    if (chosen != 0 && alone <= least && costAlone(node, least + 1) <= least) {
      keepPriced();
      return 0;
    }
    return chosen;
  }

  private void considerSharing(long node, int degree, int sharing) {
    if (sharing != 0) {
      int likeliest = setFloors(node, sharing);
      consider(node, degree, likeliest, floors[likeliest]);
      for (int rest = sharing & ~(1 << likeliest); rest != 0; rest &= rest - 1) {
        int reference = Integer.numberOfTrailingZeros(rest);
        consider(node, degree, reference, floors[reference]);
      }
    }
  }

  /** Works out the floors of some references, and returns the one with the lowest. */
  private int setFloors(long node, int references) {
    long best = Long.MAX_VALUE;
    for (int rest = references; rest != 0; rest &= rest - 1) {
      int reference = Integer.numberOfTrailingZeros(rest);
      floors[reference] =
          prices.of(
              reference,
              overlaps.common(reference) < ring.degree(node - reference),
              overlaps.lacking(reference));
      best = Math.min(best, floors[reference] << 4 | reference);
    }
    return (int) best & 15;
  }

  private void consider(long node, int degree, int reference, long floor) {
    long bound = boundFor(reference);
    if (floor < bound) {
      boolean same =
          ring.degree(node - reference) == degree
              && Arrays.equals(ring.list(node), 0, degree, ring.list(node - reference), 0, degree);
      if (same) {
        offer(reference, prices.ofSameList(reference));
      } else {
        price(node, reference, bound);
      }
    }
  }

  private void price(long node, int reference, long bound) {
    if (offer(reference, cost(node, reference, bound))) {
      keepPriced();
    }
  }

  /** A nearer reference wins a tie. */
  private long boundFor(int reference) {
    return least + ((reference - chosen) >>> 31);
  }

  private boolean offer(int reference, long cost) {
    boolean wins = cost < boundFor(reference);
    if (wins) {
      least = cost;
      chosen = reference;
    }
    return wins;
  }

  @Override
  void finish() {
    // Nothing is ever held back.
  }
}
