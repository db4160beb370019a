package dev.bitloom.graph.distance;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Workers;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * Chooses visits until no source or no target is {@linkplain Bounds open}. A visit from a central
 * node lowers many upper bounds, and one from a remote node may find a longer distance. The choices
 * affect only the time, and none depends on the threads or the heap.
 */
final class DiameterSearch {
  /** The rounds that may close little before that counts: they are still finding remote nodes. */
  private static final int FIRST_ROUNDS = 3;

  /** A round pays if it closes this many nodes, or one in {@link #PAYING_SHARE}. */
  private static final int PAYING_NODES = 256;

  private static final int PAYING_SHARE = 16;

  /**
   * The sources that are visited together after a round that did not pay. They double each time.
   */
  private static final int FIRST_BATCH = 128;

  private static final int MAX_BATCH = 1 << 16;

  private final Condensation components;
  private final long nodes;
  private final Bounds sources;
  private final Bounds targets;
  private final Eccentricities eccentricities;
  private final Workers workers;
  private final Pace pace = new Pace();
  private long longest;
  private long from;
  private long to;
  private long visits;

  DiameterSearch(
      Condensation components,
      Bounds sources,
      Bounds targets,
      Eccentricities eccentricities,
      Workers workers) {
    this.components = components;
    this.nodes = components.nodes;
    this.sources = sources;
    this.targets = targets;
    this.eccentricities = eccentricities;
    this.workers = workers;
  }

  /** Returns the least memory of a search, with its components. */
  static double bytes(long nodes) {
    return 2 * Ids.bytes(nodes, nodes) + 2 * Bounds.bytes(nodes) + ManySourceVisit.bytes(nodes, 1);
  }

  Diameter run(Progress progress) {
    progress.start("bounding distances", "nodes", nodes);
    choosePivots();
    int batch = FIRST_BATCH;
    long open = nodes;
    for (long round = 1; open > 0; round++) {
      sweep(round);
      long left = Math.min(open(sources), open(targets));
      if (round > FIRST_ROUNDS && open - left < Math.min(PAYING_NODES, left / PAYING_SHARE)) {
        visitMany(open(sources) == left ? sources : targets, batch);
        batch = Math.min(MAX_BATCH, 2 * batch);
        left = Math.min(open(sources), open(targets));
      }
      progress.advance(open - left);
      open = left;
    }
    return new Diameter(longest, from, to, visits);
  }

  /** Gives each component a pivot with many arcs. */
  private void choosePivots() {
    for (long start = 0, end; start < nodes; start = end) {
      end = components.end(start);
      if (end - start > 1) {
        long pivot = best(start, end, this::degrees, node -> 0);
        sources.setPivot(pivot);
        if (targets != sources) {
          targets.setPivot(pivot);
        }
      }
    }
  }

  private long degrees(long node) {
    return (long) sources.degree(node) * targets.degree(node);
  }

  private void sweep(long round) {
    long centre = centre(round == 1);
    visit(centre, centre);
    long source = remote(sources, round);
    visit(source, targets == sources ? source : remote(targets, round));
    if (round == 1 || targets != sources) {
      inBothDirections(Bounds::propagate);
    }
  }

  /** Returns a central node of the component that has the most open nodes. */
  private long centre(boolean first) {
    long chosen = 0;
    long most = 0;
    for (long start = 0, end; start < nodes; start = end) {
      end = components.end(start);
      long open = 0;
      for (long at = start; at < end; at++, pace.step()) {
        long node = components.member(at);
        open += isOpen(sources, node) || isOpen(targets, node) ? 1 : 0;
      }
      if (open > most) {
        most = open;
        chosen = start;
      }
    }
    return best(
        chosen,
        components.end(chosen),
        first ? this::degrees : node -> -sources.lower(node) - targets.lower(node),
        node -> -sources.sum(node) - targets.sum(node));
  }

  /** Returns an open node if there is one, by turns with the greatest sum and the highest bound. */
  private long remote(Bounds side, long round) {
    LongUnaryOperator key = round % 2 == 1 ? side::sum : side::upper;
    return best(0, nodes, node -> isOpen(side, node) ? key.applyAsLong(node) : -1, side::sum);
  }

  /** Returns the node with the greatest key, among those at some places. */
  private long best(long start, long end, LongUnaryOperator key, LongUnaryOperator tieBreak) {
    long best = components.member(start);
    long greatest = Long.MIN_VALUE;
    for (long at = start; at < end; at++, pace.step()) {
      long node = components.member(at);
      long value = key.applyAsLong(node);
      if (value > greatest
          || (value == greatest && tieBreak.applyAsLong(node) > tieBreak.applyAsLong(best))) {
        best = node;
        greatest = value;
      }
    }
    return best;
  }

  /** Visits forwards from one node and backwards from another; if undirected, just the first. */
  private void visit(long source, long target) {
    inBothDirections((side, opposite) -> side.visit(side == sources ? source : target, opposite));
    visits += targets == sources ? 1 : 2;
    offer(sources.distance(sources.farthest()), source, sources.farthest());
    sources.learn(targets, longest);
    if (targets != sources) {
      offer(targets.distance(targets.farthest()), targets.farthest(), target);
      targets.learn(sources, longest);
    }
  }

  /** Closes the open nodes that are nearest the sinks, as the bounds of others build on theirs. */
  private void visitMany(Bounds side, int count) {
    long[] roots =
        LongStream.range(0, nodes)
            .map(side::sinksFirst)
            .filter(node -> isOpen(side, node))
            .limit(count)
            .toArray();
    int[] found = eccentricities.of(roots, side.lists);
    visits += roots.length;
    int best = 0;
    for (int i = 0; i < roots.length; i++) {
      best = found[i] > found[best] ? i : best;
    }
    if (found[best] > longest) {
      // Only a visit of its own tells where that distance ends.
      visit(roots[best], roots[best]);
    }
    for (int i = 0; i < roots.length; i++) {
      side.tighten(roots[i], found[i]);
    }
    inBothDirections(Bounds::propagate);
  }

  private void offer(long distance, long source, long target) {
    if (distance > longest) {
      longest = distance;
      from = source;
      to = target;
    }
  }

  private void inBothDirections(BiConsumer<Bounds, Bounds> step) {
    workers.run(
        targets == sources ? 1 : 2,
        (worker, index) ->
            step.accept(index == 0 ? sources : targets, index == 0 ? targets : sources));
  }

  private boolean isOpen(Bounds side, long node) {
    return side.upper(node) > longest;
  }

  private long open(Bounds side) {
    long count = 0;
    for (long node = 0; node < nodes; node++, pace.step()) {
      count += isOpen(side, node) ? 1 : 0;
    }
    return count;
  }
}
