package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Chooses references jointly, in three steps that trail one another through the nodes.
 *
 * <p>A node is <em>priced</em> on arrival. A window later, when all who could refer to it are
 * known, it is <em>searched</em>: the {@link Beam} tries its references. When too many nodes or
 * arcs are waiting, the older ones are <em>settled</em> as the cheapest state has them.
 */
final class BeamChooser extends ReferenceChooser {
  private static final int MAX_WAITING_NODES = 480;
  private static final long MAX_WAITING_ARCS = 1 << 20;

  /** How many of a node's cheapest references are tried. */
  private static final int MAX_OFFERS = 32;

  /** How many sharers are priced. More take longer, and crowd the beam with poor choices. */
  private static final int PRICED = 4;

  /** What each link of a compact list's chain is charged, for the time that it adds to a seek. */
  private static final int LINK_BITS = 1;

  private final Beam beam;

  /** In the compact layout, only the references that share the most are priced. */
  private final @Nullable Sharers sharers = compact ? new Sharers() : null;

  /** For each node, {@link Beam#offer}s in increasing order, the last of them no reference. */
  private final long[][] offers;

  /** For each node, the last one that gains by referring to it. */
  private final long[] lastWanted;

  private final int[] choices = new int[MAX_WAITING_NODES];
  private long priced;
  private long searched;
  private long settled;
  private long waitingArcs;

  BeamChooser(BvOptions options, BvEncoder encoder, long first, Sink sink) {
    super(options, encoder, first, sink, options.windowSize() + MAX_WAITING_NODES + 1);
    beam = new Beam(window, maxRefCount, compact ? LINK_BITS : 0, MAX_WAITING_NODES);
    offers = new long[ring.size()][];
    lastWanted = new long[ring.size()];
    priced = first;
    searched = first;
    settled = first;
  }

  @Override
  void add(long node, long[] successors, int from, int degree) {
    ring.put(node, successors, from, degree);
    price(node);
    priced = node + 1;
    if (priced - searched > window) {
      search();
    }
  }

  @Override
  void finish() {
    while (searched < priced) {
      search();
    }
    settle((int) (searched - settled));
  }

  private void price(long node) {
    int slot = ring.slot(node);
    if (offers[slot] == null) {
      offers[slot] = new long[Math.min(window, MAX_OFFERS) + 1];
    }
    long[] list = offers[slot];
    lastWanted[slot] = node;
    int reach = ring.degree(node) == 0 ? 0 : (int) Math.min(window, node - first);
    long alone = reach == 0 ? 0 : costAlone(node, BvEncoder.UNWRITABLE);
    int count = 0;
    int sharing =
        sharers == null || ring.degree(node) == 0
            ? -1
            : sharers.likest(
                sharers.add(node, ring.list(node), ring.degree(node)) & Sharers.within(reach),
                PRICED);
    for (int reference = 1; reference <= reach; reference++) {
      if (reference <= Sharers.REACH && (sharing >>> (reference - 1) & 1) == 0) {
        continue;
      }
      boolean full = count == list.length - 1;
      long bound = full ? Beam.costOf(list[count - 1]) : alone;
      long cost = cost(node, reference, bound);
      if (cost < bound) {
        int at = full ? count - 1 : count++;
        for (; at > 0 && Beam.costOf(list[at - 1]) > cost; at--) {
          list[at] = list[at - 1];
        }
        list[at] = Beam.offer(cost, reference);
      }
    }
    list[count] = Beam.offer(alone, 0);
    for (int i = 0; i < count; i++) {
      lastWanted[ring.slot(node - Beam.referenceOf(list[i]))] = node;
    }
  }

  private void search() {
    long node = searched++;
    long[] list = offers[ring.slot(node)];
    for (int i = 0; Beam.referenceOf(list[i]) != 0; i++) {
      int reference = Beam.referenceOf(list[i]);
      if (lastWanted[ring.slot(node - reference)] == node) {
        beam.forgetAfterStep(reference);
      }
    }
    beam.step(list, lastWanted[ring.slot(node)] > node);
    waitingArcs += ring.degree(node);
    int waiting = (int) (searched - settled);
    if (waiting == MAX_WAITING_NODES || waitingArcs > MAX_WAITING_ARCS) {
      settle(waiting - waiting / 4);
    }
  }

  private void settle(int count) {
    beam.settle(count, choices);
    for (int i = 0; i < count; i++, settled++) {
      emit(settled, choices[i]);
      waitingArcs -= ring.degree(settled);
      if (settled - window >= first) {
        ring.release(settled - window);
      }
    }
  }
}
