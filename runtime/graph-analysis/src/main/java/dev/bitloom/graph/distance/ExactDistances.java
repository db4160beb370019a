package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.OptionalLong;

/**
 * Counts the distances between all pairs of nodes. Each pass is a breadth-first visit from 64 to
 * 2,048 sources at once, with a bit for each source at each node; threads take whole passes.
 *
 * <p>The time grows with nodes times arcs: see {@link #cost}, and use {@link HyperBall} for a large
 * graph. The result does not depend on the threads or the heap.
 */
public final class ExactDistances {
  /** The most nodes whose pairs a long can count. */
  private static final long MAX_NODES = 3_037_000_499L;

  /** Passes take unequal times, so each thread should get at least this many. */
  private static final int PASSES_PER_THREAD = 4;

  /**
   * What a run will take.
   *
   * @param passes how many visits there are; each reads a node's arcs once for every distinct
   *     distance that its sources have to that node
   * @param sourcesPerPass how many sources a visit starts from
   * @param threads how many visits run at once, which is fewer than asked if the heap is short
   * @param bytes the memory that they need together
   */
  public record Cost(long passes, int sourcesPerPass, int threads, long bytes) {}

  private final Graph graph;
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean centralities;
  private boolean closeness;
  private OptionalLong memory = OptionalLong.empty();
  private Progress progress = Progress.NONE;

  private ExactDistances(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. */
  public static ExactDistances of(Graph graph) {
    return new ExactDistances(graph);
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public ExactDistances threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets whether to keep {@linkplain Distances#harmonicCentrality harmonic centralities}. */
  public ExactDistances centralities(boolean centralities) {
    this.centralities = centralities;
    return this;
  }

  /**
   * Sets whether to keep each node's {@linkplain Distances#closeness closeness} and {@linkplain
   * Distances#reachable reach}.
   */
  public ExactDistances closeness(boolean closeness) {
    this.closeness = closeness;
    return this;
  }

  /**
   * Sets the bytes that may hold decoded lists; the rest are decoded each time. The default is a
   * third of the heap. The result does not depend on it.
   */
  public ExactDistances memory(long bytes) {
    this.memory = DecodedLists.limit(bytes);
    return this;
  }

  /** Sets who hears of the sources that are done. */
  public ExactDistances progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Returns what {@link #run} would take with the heap as it is now, without reading any arc.
   *
   * @throws NotEnoughHeapException if the heap cannot hold even one pass of 64 sources
   * @throws IllegalArgumentException if the graph has more than 3,037,000,499 nodes
   */
  public Cost cost() {
    long nodes = graph.numNodes();
    String job = "counting the exact distances of " + nodes + " nodes";
    if (nodes > MAX_NODES) {
      throw new IllegalArgumentException(
          job + " is past the limit of " + MAX_NODES + "; estimate them with HyperBall");
    }
    Heap.require(bytes(1, 1), job);
    // Half of the heap stays free, for the graph's index and for the collector.
    double room = Heap.free() / 2;
    int words = ManySourceVisit.mostWords(graph);
    while (words > 1
        && (passes(words) < (long) PASSES_PER_THREAD * threads || bytes(words, threads) > room)) {
      words /= 2;
    }
    int workers = (int) Math.max(1, Math.min(threads, passes(words)));
    while (workers > 1 && bytes(words, workers) > room) {
      workers--;
    }
    return new Cost(passes(words), words * Long.SIZE, workers, (long) bytes(words, workers));
  }

  /**
   * Counts the distances. No thread outlives the call.
   *
   * @throws IllegalArgumentException as {@link #cost} does
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Distances run() {
    Cost cost = cost();
    long nodes = graph.numNodes();
    int width = cost.sourcesPerPass();
    NodeSums.Counted sums = new NodeSums.Counted(nodes, wanted());
    progress.start("counting distances", "sources", nodes);
    double room = cost.passes() > 1 ? DecodedLists.room(memory, (double) cost.bytes()) : 0;
    DecodedLists lists = DecodedLists.of(graph, room, threads);
    LongArrayList atDistance = LongArrayList.of(nodes);
    try (Workers workers = new Workers(cost.threads())) {
      PerWorker<ManySourceVisit> visits =
          new PerWorker<>(
              cost.threads(),
              () ->
                  new ManySourceVisit(nodes, lists.successors(), width / Long.SIZE, sums, workers));
      workers.run(
          cost.passes(),
          (worker, pass) -> {
            int sources = (int) Math.min(width, nodes - pass * width);
            visits.get(worker).visit(source -> pass * width + source, sources);
            progress.advance(sources);
          });
      visits.forEach(visit -> visit.addPairsTo(atDistance));
    }
    long[] pairs = atDistance.toLongArray();
    for (int t = 1; t < pairs.length; t++) {
      pairs[t] += pairs[t - 1];
    }
    return new Distances(NeighbourhoodFunction.of(pairs), 0, sums, 1);
  }

  private NodeSums.Wanted wanted() {
    return new NodeSums.Wanted(centralities, closeness);
  }

  private long passes(int words) {
    long width = (long) words * Long.SIZE;
    return (graph.numNodes() + width - 1) / width;
  }

  private double bytes(int words, int workers) {

    return workers * ManySourceVisit.bytes(graph.numNodes(), words)
        + wanted().bytes(graph.numNodes());
  }
}
