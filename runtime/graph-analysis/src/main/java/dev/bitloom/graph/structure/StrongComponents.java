package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.scan.Seeks;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.search.StrongSearch;

/**
 * Finds the strong components, in which every node has a path to every other. That takes one
 * thread, and up to 15 bytes for each node; twice that past 2 billion nodes.
 */
public final class StrongComponents {
  private final Graph graph;
  private Progress progress = Progress.NONE;

  private StrongComponents(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static StrongComponents of(Graph graph) {
    return new StrongComponents(graph);
  }

  /** Sets who hears of the nodes that are done. */
  public StrongComponents progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Finds the components.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Components run() {
    Seeks.warnOfLongChains(graph, progress);
    long nodes = graph.numNodes();
    Heap.require(StrongSearch.bytes(nodes), "finding the strong components of " + nodes + " nodes");
    Ids labels = new StrongSearch(Sweep.arcsOf(graph), progress).run();
    return new Components(nodes, labels, new Ids(nodes, nodes), progress);
  }
}
