package dev.bitloom.graph.visit;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Sweep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Scans a graph on several threads, for an analysis of your own.
 *
 * <pre>{@code
 * List<Integer> longest = ParallelScan.of(graph).run(batch -> {
 *   int most = 0;
 *   while (batch.next()) {
 *     for (int i = 0; i < batch.nodes(); i++) {
 *       most = Math.max(most, batch.starts()[i + 1] - batch.starts()[i]);
 *     }
 *   }
 *   return most;
 * });
 * }</pre>
 *
 * <p>The nodes are cut into pieces of consecutive ids. The pieces depend on the graph alone, so
 * results that are combined in their order are the same on any number of threads.
 */
public final class ParallelScan {
  private final Graph graph;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Progress progress = Progress.NONE;

  private ParallelScan(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static ParallelScan of(Graph graph) {
    return new ParallelScan(graph);
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public ParallelScan threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public ParallelScan progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Applies a function to each piece, and returns the results in the order of the nodes. No thread
   * outlives the call, and the first exception ends the scan and reaches the caller as itself.
   *
   * @param piece gets the batches of one piece, which it must not keep. Several threads call it at
   *     once
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public <T> List<T> run(Function<BatchCursor, T> piece) {
    try (Sweep sweep = new Sweep(graph, threads, progress)) {
      // Each thread sets elements of its own, and the sweep has waited for all when it returns.
      List<T> results = new ArrayList<>(Collections.nCopies(sweep.pieces(), null));
      sweep.overArcs(
          "scanning",
          (place, batches) -> {
            results.set(place.index(), piece.apply(batches));
            while (batches.next()) {
              // The sweep checks the number of arcs, so it must see any that the function has left.
            }
          });
      Interrupts.check();
      return results;
    }
  }
}
