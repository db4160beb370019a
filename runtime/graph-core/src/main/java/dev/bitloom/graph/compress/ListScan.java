package dev.bitloom.graph.compress;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Pace;

/** Scans a graph in batches, and hands on each list, checked. */
final class ListScan {
  /** Takes a node's list from the middle of an array. */
  interface Sink {
    void accept(long node, long[] successors, int from, int degree);
  }

  private ListScan() {}

  static void run(Graph graph, long from, long to, Pace pace, Sink sink) {
    Guard.copying(() -> scan(graph, from, to, pace, sink));
  }

  private static void scan(Graph graph, long from, long to, Pace pace, Sink sink) {
    BatchCursor batch = graph.batches(from, to);
    // A decoder has checked its lists already.
    boolean trusted = batch instanceof StoredBatches;
    while (batch.next()) {
      long first = batch.firstNode();
      int[] starts = batch.starts();
      long[] targets = batch.targets();
      for (int i = 0, nodes = batch.nodes(); i < nodes; i++) {
        int degree = starts[i + 1] - starts[i];
        if (!trusted) {
          ListChecks.check(first + i, targets, starts[i], degree, graph.numNodes());
        }
        sink.accept(first + i, targets, starts[i], degree);
      }
      pace.step(batch.nodes());
    }
  }
}
