package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.search.DepthFirstSearch;
import dev.bitloom.graph.visit.DepthFirstVisit;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Orders the nodes so that every arc leads to a later one. That takes one thread, and under 11
 * bytes for each node; up to twice that past 2 billion nodes.
 */
public final class TopologicalSort {
  private final Graph graph;
  private Progress progress = Progress.NONE;

  private TopologicalSort(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static TopologicalSort of(Graph graph) {
    return new TopologicalSort(graph);
  }

  /** Sets who hears of the nodes that are done. */
  public TopologicalSort progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Sorts the nodes, and returns them in the reverse of the order in which a {@link
   * DepthFirstVisit} finishes them.
   *
   * @throws CycleException if the graph has a cycle, which may be a loop
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public LongStream run() {
    long nodes = graph.numNodes();
    Heap.require(
        Ids.bytes(nodes, nodes) + DepthFirstSearch.stackBytes(nodes),
        "a topological sort of " + nodes + " nodes");
    Placing placing = new Placing(nodes);
    Optional<Long> onCycle = DepthFirstVisit.of(graph).progress(progress).visit(placing);
    if (onCycle.isPresent()) {
      throw new CycleException(placing.pathFrom(onCycle.get()));
    }
    return LongStream.range(0, nodes).map(placing.order::get);
  }

  private static final class Placing implements DepthFirstVisit.Listener<Long> {
    /** The path from the root at the front, and the finished nodes at the back. */
    final Ids order;

    private long pathEnd;
    private long firstFinished;

    Placing(long nodes) {
      order = new Ids(nodes, nodes);
      firstFinished = nodes;
    }

    @Override
    public Optional<Long> discover(long node, long parent, long depth) {
      order.set(depth, node);
      pathEnd = depth + 1;
      return Optional.empty();
    }

    @Override
    public Optional<Long> backArc(long source, long target) {
      return Optional.of(target);
    }

    @Override
    public Optional<Long> finish(long node, long parent) {
      order.set(--firstFinished, node);
      return Optional.empty();
    }

    long[] pathFrom(long node) {
      long start = pathEnd - 1;
      while (order.get(start) != node) {
        start--;
      }
      return LongStream.range(start, pathEnd).map(order::get).toArray();
    }
  }
}
