package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Successors;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Seeks;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.search.TransposeCheck;
import dev.bitloom.graph.view.Neighbours;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact diameter of any graph, directed or not, connected or not. As in the SumSweep of
 * Borassi and others, a few visits bound the distances from all other nodes. Where that stops
 * paying, the nodes that are left are visited many at a time, as in {@link ExactDistances}.
 *
 * <p>It takes up to 90 bytes for each node. The result does not depend on the threads or the heap.
 */
public final class SumSweep {
  private final Graph graph;
  private @Nullable Graph transpose;
  private int threads = Runtime.getRuntime().availableProcessors();
  private OptionalLong memory = OptionalLong.empty();
  private Progress progress = Progress.NONE;

  private SumSweep(Graph graph) {
    this.graph = Sweep.arcsOf(graph);
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static SumSweep of(Graph graph) {
    return new SumSweep(graph);
  }

  /**
   * Gives the graph's transpose; an undirected graph is its own. Without it, the run makes one in
   * the heap, at 4 bytes for each arc.
   */
  public SumSweep transpose(Graph transpose) {
    this.transpose = Sweep.arcsOf(transpose);
    return this;
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public SumSweep threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /**
   * Sets the bytes that may hold decoded lists; the rest are decoded each time. The default is a
   * third of the heap. The result does not depend on it.
   */
  public SumSweep memory(long bytes) {
    this.memory = DecodedLists.limit(bytes);
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public SumSweep progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Finds the diameter. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws IllegalArgumentException if the transpose is that of another graph, or if none is given
   *     for a graph of 2<sup>31</sup> arcs or more
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Diameter run() {
    long nodes = graph.numNodes();
    String job = "finding the diameter of " + nodes + " nodes";
    double bytes = DiameterSearch.bytes(nodes);
    double copy = DecodedLists.reversedBytes(graph, false);
    Heap.require(bytes, job);
    if (transpose != null) {
      Neighbours.checkTranspose(graph, transpose);
    } else if (Double.isInfinite(copy)) {
      throw new IllegalArgumentException(
          job + " needs the graph's transpose, which is too large to make in the heap");
    } else {
      Heap.require(bytes + copy, job, "give the graph's transpose");
    }
    if (nodes == 0) {
      return new Diameter(0, -1, -1, 0);
    }
    Seeks.warnOfLongChains(graph, progress);
    double room = DecodedLists.room(memory, bytes + (transpose == null ? copy : 0));
    Supplier<Successors> forward;
    Supplier<Successors> backward;
    try (Sweep sweep = new Sweep(graph, threads, progress)) {
      Graph given = transpose;
      DecodedLists lists = DecodedLists.of(graph, null, given == null ? room : room / 2, sweep);
      DecodedLists reversed =
          given == null
              ? lists.reversed(sweep)
              : TransposeCheck.run(
                  lists,
                  () -> DecodedLists.of(given, null, room / 2, sweep),
                  sweep,
                  "summing arcs",
                  each -> {});
      forward = lists::successors;
      backward = reversed::successors;
    }
    Condensation components = new Condensation(graph, progress);
    boolean undirected = forward.get().isSameAs(backward.get());
    try (Workers workers = new Workers(threads)) {
      Bounds sources = new Bounds(forward, components, true, workers);
      Bounds targets = undirected ? sources : new Bounds(backward, components, false, workers);
      Eccentricities many = new Eccentricities(graph, threads, workers);
      return new DiameterSearch(components, sources, targets, many, workers).run(progress);
    }
  }
}
