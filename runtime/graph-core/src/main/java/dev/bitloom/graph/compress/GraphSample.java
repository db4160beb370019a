package dev.bitloom.graph.compress;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Stretches of nodes from all over a graph. They are spaced by nodes plus arcs, so that a small
 * part with many of the arcs is not missed; and the longest lists are listed apart, since each may
 * matter.
 *
 * @param period the nodes plus arcs from the start of one stretch to that of the next
 */
record GraphSample(List<Span> stretches, List<Span> giants, long period) {
  /** The nodes plus arcs of a stretch. */
  static final long STRETCH = 1 << 12;

  private static final long MOST_STRETCHES = 1 << 12;
  private static final int PERIODS_IN_GIANT = 4;

  /** The nodes from one up to, but not including, another. */
  record Span(long from, long to) {}

  /** Takes one scan. The result does not depend on the number of threads. */
  static GraphSample of(Graph graph, int threads) {
    long period = Math.max(STRETCH, (graph.numNodes() + graph.numArcs()) / MOST_STRETCHES);
    GraphSample all = new GraphSample(new ArrayList<>(), new ArrayList<>(), period);
    try (OrderedTasks<GraphSample> tasks = NodeRanges.tasks(threads, all::add)) {
      NodeRanges.run(
          tasks,
          0,
          graph.numNodes(),
          graph.numArcs(),
          (from, to) -> of(graph, from, to, period),
          (from, to) -> all.add(of(graph, from, to, period)));
    }
    return all;
  }

  private static GraphSample of(Graph graph, long from, long to, long period) {
    GraphSample part = new GraphSample(new ArrayList<>(), new ArrayList<>(), period);
    // A range may be shorter than a period, so each starts at another point of one.
    long[] phase = {
      from == 0 || period == STRETCH ? 0 : new SplittableRandom(from).nextLong(period)
    };
    long[] start = {from};
    ListScan.run(
        graph,
        from,
        to,
        new Pace(),
        (node, list, at, degree) -> {
          boolean giant = part.isGiant(degree);
          long next = phase[0] + (giant ? 1 : degree + 1L);
          if (giant) {
            part.giants.add(new Span(node, node + 1));
          }
          if (phase[0] < STRETCH && (next >= STRETCH || node + 1 == to)) {
            part.stretches.add(new Span(start[0], node + 1));
          }
          start[0] = next >= period ? node + 1 : start[0];
          phase[0] = next >= period ? next % period : next;
        });
    return part;
  }

  boolean isGiant(int degree) {
    return degree >= PERIODS_IN_GIANT * period;
  }

  private void add(GraphSample part) {
    stretches.addAll(part.stretches);
    giants.addAll(part.giants);
  }
}
