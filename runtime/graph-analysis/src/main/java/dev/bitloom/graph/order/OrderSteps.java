package dev.bitloom.graph.order;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.spill.Budget;
import java.util.function.IntUnaryOperator;

/** Finds a good order in three steps: {@link Bisection}, {@link Turns} and {@link Chain}. */
final class OrderSteps {
  /** The leaves of one stretch. */
  private static final int STRETCH_LEAVES = Chain.STRETCH / Bisection.LEAF;

  /** The leaves that one thread chains, each stretch after the one before. */
  private static final int TASK_LEAVES = 16 * STRETCH_LEAVES;

  private OrderSteps() {}

  /** Returns each node's new id. Nodes without neighbours come last. */
  static int[] newIds(Neighbours graph, long seed, Budget budget, Progress progress) {
    int[] order;
    try (Workers workers = new Workers(budget.threads())) {
      Bisection.Tree tree;
      try (Bisection bisection = new Bisection(budget, workers, progress)) {
        tree = bisection.run(graph, seed);
      }
      int[] places = Turns.places(graph.graph(), tree, budget.threads(), progress);
      int[] starts = new int[places.length + 2];
      order = byPlace(tree.leaves(), places, starts);
      chain(graph, order, starts, budget.threads(), workers, progress);
    }
    int[] newIds = new int[order.length];
    for (int id = 0; id < order.length; id++) {
      newIds[order[id]] = id;
    }
    return newIds;
  }

  /** Returns the nodes by the places of their leaves, and notes where each place starts. */
  private static int[] byPlace(int[] leaves, int[] places, int[] starts) {
    IntUnaryOperator place = node -> leaves[node] < 0 ? places.length : places[leaves[node]];
    for (int node = 0; node < leaves.length; node++) {
      starts[place.applyAsInt(node) + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    int[] next = starts.clone();
    int[] order = new int[leaves.length];
    for (int node = 0; node < leaves.length; node++) {
      order[next[place.applyAsInt(node)]++] = node;
    }
    return order;
  }

  private static void chain(
      Neighbours graph,
      int[] order,
      int[] starts,
      int threads,
      Workers workers,
      Progress progress) {
    int leaves = starts.length - 2;
    PerWorker<Chain> chains = new PerWorker<>(threads, () -> new Chain(graph.reader()));
    progress.start("chaining", "nodes", starts[leaves]);
    workers.run(
        (leaves + TASK_LEAVES - 1) / TASK_LEAVES,
        (worker, task) -> {
          int first = (int) task * TASK_LEAVES;
          int end = Math.min(leaves, first + TASK_LEAVES);
          for (int leaf = first; leaf < end; leaf += STRETCH_LEAVES) {
            chains
                .get(worker)
                .order(
                    order,
                    starts[first],
                    starts[leaf],
                    starts[Math.min(end, leaf + STRETCH_LEAVES)]);
          }
          progress.advance(starts[end] - starts[first]);
        });
  }
}
