package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;

/** Gives each node the nearest of its cheapest references whose chain may still grow. */
final class GreedyChooser extends ReferenceChooser {
  GreedyChooser(BvOptions options, BvEncoder encoder, long first, Sink sink) {
    super(options, encoder, first, sink, 0);
  }

  @Override
  void add(long node, long[] successors, int from, int degree) {
    ring.put(node, successors, from, degree);
    int reach = degree == 0 || maxRefCount == 0 ? 0 : (int) Math.min(window, node - first);
    long least = BvEncoder.UNWRITABLE;
    int chosen = 0;
    for (int reference = 1; reference <= reach; reference++) {
      if (chain(node - reference) < maxRefCount) {
        long cost = cost(node, reference, least);
        if (cost < least) {
          least = cost;
          chosen = reference;
        }
      }
    }
    // No reference wins a tie, but is priced last: it costs most to price in full, and mostly
    // loses.
    emit(node, chosen == 0 || costAlone(node, least + 1) <= least ? 0 : chosen);
  }

  @Override
  void finish() {
    // Nothing is ever held back.
  }
}
