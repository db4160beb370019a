package dev.bitloom.graph.order;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Seeks;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.store.Draft;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.transform.Transforms;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an order of a graph's nodes in which it compresses better.
 *
 * <pre>{@code
 * Reordering order = OrderSearch.of(graph).options(options).run();
 * Transforms.permute(graph, order::newId, basename, options);
 * }</pre>
 *
 * <p>The order depends on the graph and the seed, and not on the threads or the memory. Besides the
 * options' memory, the search takes 32 bytes of heap for each node, and 16 MiB.
 */
public final class OrderSearch {
  private static final int BYTES_PER_NODE = 32;
  private static final long BYTES_PER_THREAD = 16 << 20;

  /**
   * The share of the bits that a large graph must gain, which covers what the number of threads
   * does to its size.
   */
  private static final double MARGIN = 0.002;

  private final Graph graph;
  private long seed;
  private BuildOptions given =
      BuildOptions.DEFAULT.withCompression(
          BvOptions.DEFAULT.withThreads(Runtime.getRuntime().availableProcessors()));
  private @Nullable Integer threads;
  private @Nullable Progress progress;

  private OrderSearch(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part. */
  public static OrderSearch of(Graph graph) {
    return new OrderSearch(graph);
  }

  /** Sets the seed of the search. The default is 0. */
  public OrderSearch seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Sets the resources of the search, and the compression under which the orders are compared.
   * Their threads and progress apply unless {@link #threads} and {@link #progress} are called.
   */
  public OrderSearch options(BuildOptions options) {
    this.given = options;
    return this;
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public OrderSearch threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public OrderSearch progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Looks for the order. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws IllegalArgumentException if the graph has over a billion nodes
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Reordering run() throws IOException {
    BvOptions compression = given.compression();
    return find(
        given.withCompression(
            compression
                .withThreads(Objects.requireNonNullElse(threads, compression.threads()))
                .withProgress(Objects.requireNonNullElse(progress, compression.progress()))));
  }

  private Reordering find(BuildOptions options) throws IOException {
    long nodes = graph.numNodes();
    Graph arcs = new Bare(Sweep.arcsOf(graph));
    if (arcs.numArcs() == 0) {
      long bits = bits(arcs, node -> node, options);
      return new Reordering(nodes, null, bits, bits);
    } else if (nodes > Neighbours.MAX_NODES) {
      throw new IllegalArgumentException(
          "reordering " + nodes + " nodes is past the limit of " + Neighbours.MAX_NODES);
    }
    Heap.require(
        (double) BYTES_PER_NODE * nodes + BYTES_PER_THREAD, "reordering " + nodes + " nodes");
    Seeks.warnOfLongChains(graph, options.compression().progress());
    BuildOptions fitted =
        options.withMemory(
            (long)
                Math.max(
                    1,
                    Math.min(
                        (double) options.memory(),
                        (Runtime.getRuntime().maxMemory() - 1.25 * BYTES_PER_NODE * nodes) / 2)));
    try {
      int[] newIds = search(arcs, seed, fitted);
      long before = bits(arcs, node -> node, fitted);
      long after = bits(arcs, node -> newIds[(int) node], fitted);
      boolean large =
          nodes > NodeRanges.step(nodes, arcs.numArcs())
              || nodes + arcs.numArcs() > NodeRanges.TASK_SIZE;
      return after < before * (large ? 1 - MARGIN : 1)
          ? new Reordering(nodes, newIds, before, after)
          : new Reordering(nodes, null, before, before);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (ClosedByInterruptException e) {
      throw Interrupts.cancelled();
    }
  }

  private static int[] search(Graph graph, long seed, BuildOptions options) throws IOException {
    Progress progress = options.compression().progress();
    int threads = Heap.threadsThatFit(options.compression().threads(), BYTES_PER_THREAD);
    // Without references, the transpose is quicker to write and to seek in.
    BvOptions quick =
        BvOptions.DEFAULT.withWindowSize(0).withThreads(threads).withProgress(progress);
    try (Draft draft = new Draft(options.tempDir())) {
      Transforms.transpose(
          graph,
          draft.basename(),
          BuildOptions.DEFAULT
              .withCompression(quick)
              .withMemory(options.memory())
              .withTempDir(options.tempDir()));
      try (BvGraph transpose = BvGraph.open(draft.basename())) {
        return OrderSteps.newIds(
            new Neighbours(graph, transpose),
            seed,
            new Budget(options.memory(), threads, options.tempDir()),
            progress);
      }
    }
  }

  /** Writes a draft. Any number of threads above one gives the same size. */
  private static long bits(Graph graph, LongUnaryOperator newId, BuildOptions options)
      throws IOException {
    BvOptions compression = options.compression();
    try (Draft draft = new Draft(options.tempDir())) {
      return Transforms.permute(
              graph,
              newId,
              draft.basename(),
              options.withCompression(compression.withThreads(Math.max(2, compression.threads()))))
          .bits();
    }
  }

  /** A graph without its names, which drafts do not need. */
  private record Bare(Graph graph) implements Graph {
    @Override
    public long numNodes() {
      return graph.numNodes();
    }

    @Override
    public long numArcs() {
      return graph.numArcs();
    }

    @Override
    public NodeCursor cursor(long from, long to) {
      return graph.cursor(from, to);
    }

    @Override
    public BatchCursor batches(long from, long to) {
      return graph.batches(from, to);
    }
  }
}
