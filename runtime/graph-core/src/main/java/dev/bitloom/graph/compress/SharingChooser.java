package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;

/**
 * Chooses greedily in the compact layout, whose window is too wide to price every reference. It
 * prices those that share the most with the list, and keeps chains short.
 */
final class SharingChooser extends ReferenceChooser {
  /** How many references are priced. */
  private static final int TRIED = 2;

  /**
   * The bits that a reference must save for each link of its chain. A seek decodes every link, and
   * a long chain leaves the coming lists less to refer to.
   */
  private static final int LINK_BITS = 6;

  private final Sharers sharers = new Sharers();

  /** The recent lists that may be referred to. */
  private int usable;

  /**
   * About how many bits have been lost, since the last list with no reference, because the likest
   * lists ended full chains. A new chain starts once it costs no more than that.
   */
  private double lost;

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
  }

  private int choose(long node, int degree) {
    least = BvEncoder.UNWRITABLE;
    chosen = 0;
    int sharing = sharers.add(node, ring.list(node), degree) & Sharers.within(window);
    int left = sharing & usable;
    for (int tried = 0; tried < sharers.toPrice(TRIED) && left != 0; tried++) {
      int nearest = sharers.likest(left);
      if (nearest == 0) {
        break;
      }
      left ^= nearest;
      price(node, Integer.numberOfTrailingZeros(nearest) + 1);
    }
    for (int far = Sharers.REACH + 1; far <= Math.min(window, node - first); far++) {
      if (chain(node - far) < maxRefCount) {
        price(node, far);
      }
    }
    if (chosen != 0) {
      long worth = least + (long) lose(sharing, degree);
      if (costAlone(node, worth + 1) > worth) {
        return chosen;
      }
      keepPriced();
    }
    lost = 0;
    return 0;
  }

  /** Returns all that has been lost if the chosen reference adds to it, and otherwise 0. */
  private double lose(int sharing, int degree) {
    int best = sharers.best(sharing);
    if ((best & usable) != 0 || chosen > Sharers.REACH) {
      return 0;
    }
    int copied = sharers.count(1 << (chosen - 1));
    int missed = sharers.count(Integer.lowestOneBit(best)) - copied;
    lost += (double) least * missed / (degree - copied + 1);
    return lost;
  }

  private void price(long node, int reference) {
    long toll = toll(LINK_BITS, chain(node - reference) + 1L);
    long cost = cost(node, reference, least - toll) + toll;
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
