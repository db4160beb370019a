package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Sweep;

/**
 * Finds the weak components, in which arcs count in both directions. That takes one scan, and 8
 * bytes for each node; twice that past 4 billion nodes. The threads do not affect the result.
 */
public final class WeakComponents {
  private final Graph graph;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Progress progress = Progress.NONE;

  private WeakComponents(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static WeakComponents of(Graph graph) {
    return new WeakComponents(graph);
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public WeakComponents threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public WeakComponents progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Finds the components. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Components run() {
    long nodes = graph.numNodes();
    Heap.require(
        2 * Ids.bytes(nodes, nodes) + NodeBits.bytes(nodes),
        "finding the weak components of " + nodes + " nodes");
    try (Sweep sweep = new Sweep(graph, threads, progress)) {
      return new Components(
          nodes, new UnionFind(nodes).run(sweep), new Ids(nodes, nodes), progress);
    }
  }
}
