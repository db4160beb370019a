package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;

/**
 * Chooses greedily in the compact layout, whose window is too wide to price every reference. It
 * prices those that share the most with the list.
 */
final class SharingChooser extends ReferenceChooser {
  /** References are priced by how much they share, until at least so many have been. */
  private static final int TRIED = 3;

  private final Sharers sharers = new Sharers();

  /** The recent lists that may be referred to. */
  private int usable;

  private long least;
  private int chosen;

  SharingChooser(BvOptions options, BvEncoder encoder, long first, Sink sink) {
    super(options, encoder, first, sink, 0);
  }

  @Override
  void add(long node, long[] successors, int from, int degree) {
    ring.put(node, successors, from, degree);
    emit(node, degree == 0 || maxRefCount == 0 || window == 0 ? 0 : choose(node, degree));
    usable = usable << 1 | (degree > 0 && chain(node) < maxRefCount ? 1 : 0);
    usable &= window < Sharers.REACH ? ~(-1 << window) : -1;
  }

  private int choose(long node, int degree) {
    least = BvEncoder.UNWRITABLE;
    chosen = 0;
    int sharing = usable & sharers.add(node, ring.list(node), degree);
    for (int tried = 0; tried < TRIED && sharing != 0; ) {
      int best = sharers.best(sharing);
      sharing &= ~best;
      for (; best != 0; best &= best - 1, tried++) {
        price(node, Integer.numberOfTrailingZeros(best) + 1);
      }
    }
    for (int far = Sharers.REACH + 1; far <= Math.min(window, node - first); far++) {
      if (chain(node - far) < maxRefCount) {
        price(node, far);
      }
    }
    if (chosen != 0 && costAlone(node, least + 1) <= least) {
      keepPriced();
      return 0;
    }
    return chosen;
  }

  private void price(long node, int reference) {
    long cost = cost(node, reference, least);
    if (cost < least) {
      least = cost;
      chosen = reference;
      keepPriced();
    }
  }

  @Override
  void finish() {
    // Nothing is ever held back.
  }
}
