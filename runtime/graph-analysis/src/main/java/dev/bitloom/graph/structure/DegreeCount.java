package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Sweep;

/** Counts a graph's degrees, in one scan and 12 bytes for each node. */
public final class DegreeCount {
  private final Graph graph;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Progress progress = Progress.NONE;

  private DegreeCount(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static DegreeCount of(Graph graph) {
    return new DegreeCount(graph);
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public DegreeCount threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public DegreeCount progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Counts the degrees. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Degrees run() {
    long nodes = graph.numNodes();
    Heap.require(
        (double) (Integer.BYTES + Long.BYTES) * nodes,
        "counting the degrees of " + nodes + " nodes");
    try (Sweep sweep = new Sweep(graph, threads, progress)) {
      return new Degrees(nodes, sweep);
    }
  }
}
