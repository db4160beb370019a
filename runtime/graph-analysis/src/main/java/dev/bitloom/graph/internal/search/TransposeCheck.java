package dev.bitloom.graph.internal.search;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.view.Neighbours;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The check of a transpose by all of its arcs, for a job that reads them all anyway. */
public final class TransposeCheck {
  private TransposeCheck() {}

  /**
   * Scans both graphs, and refuses a transpose that is another graph's.
   *
   * @param stage what to call the scan of the graph
   * @param onBatch sees each batch of the graph, on any of the threads
   */
  public static void run(
      Graph graph, Graph transpose, Sweep sweep, String stage, Consumer<BatchCursor> onBatch) {
    Neighbours.checkTranspose(graph, transpose);
    AtomicLong difference = new AtomicLong();
    sweep.overArcs(
        stage,
        (piece, batch) -> {
          while (batch.next()) {
            onBatch.accept(batch);
            difference.addAndGet(fingerprint(batch, 0));
          }
        });
    sweep.overArcs(
        transpose,
        "checking the transpose",
        (piece, batch) -> {
          while (batch.next()) {
            difference.addAndGet(-fingerprint(batch, 1));
          }
        });
    if (difference.get() != 0) {
      throw new IllegalArgumentException(
          "the transpose belongs to another graph: its arcs are not the graph's, reversed");
    }
  }

  /**
   * Returns the sum of a hash of each arc, whose lists belong to its source (0) or to its target
   * (1).
   */
  private static long fingerprint(BatchCursor batch, int owner) {
    int[] starts = batch.starts();
    long[] targets = batch.targets();
    long sum = 0;
    for (int i = 0; i < batch.nodes(); i++) {
      long others = 0;
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        others += HashCommon.murmurHash3(2 * targets[at] + 2 - owner) | 1;
      }
      sum += others * (HashCommon.murmurHash3(2 * (batch.firstNode() + i) + 1 + owner) | 1);
    }
    return sum;
  }
}
