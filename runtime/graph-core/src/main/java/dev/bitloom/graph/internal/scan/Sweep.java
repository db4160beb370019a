package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.labels.LabelledGraph;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Goes over all nodes of a graph, in pieces that threads share. The pieces depend on the graph
 * alone.
 */
public final class Sweep implements AutoCloseable {
  private static final int MAX_PIECES = 1 << 20;
  private static final long BYTES_PER_THREAD = 16 << 20;

  private final Graph graph;
  private final Progress progress;
  private final int threads;
  private final Workers workers;
  private final long step;

  /**
   * Some consecutive nodes.
   *
   * @param worker from 0 up; no two pieces run at once with the same
   * @param index the piece's place among all
   */
  public record Piece(int worker, int index, long from, long to) {}

  /** Does something with a piece's lists. */
  @FunctionalInterface
  public interface Scanner {
    /** Reads the batches to their end. */
    void scan(Piece piece, BatchCursor batches);
  }

  /** Prepares the threads. */
  public Sweep(Graph graph, int threads, Progress progress) {
    this.graph = arcsOf(graph);
    this.progress = progress;
    this.threads = Heap.threadsThatFit(threads, BYTES_PER_THREAD);
    this.workers = new Workers(this.threads);
    long nodes = graph.numNodes();
    this.step =
        Math.max(NodeRanges.step(Math.max(1, nodes), graph.numArcs()) / 2, nodes / MAX_PIECES + 1);
  }

  /** Returns a graph without any labels, which are slower to read. */
  public static Graph arcsOf(Graph graph) {
    return graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
  }

  /** Returns a value for each worker. */
  public <T> PerWorker<T> perWorker(Supplier<T> maker) {
    return new PerWorker<>(threads, maker);
  }

  /** Returns the most nodes that a piece has. */
  public long step() {
    return Math.min(step, graph.numNodes());
  }

  /** Returns the number of pieces. */
  public int pieces() {
    return (int) ((graph.numNodes() + step - 1) / step);
  }

  /** Runs on each piece, with no arcs and no report of progress. */
  public void overNodes(Consumer<Piece> action) {
    workers.run(
        pieces(),
        (worker, index) ->
            action.accept(
                new Piece(
                    worker,
                    (int) index,
                    index * step,
                    Math.min(graph.numNodes(), (index + 1) * step))));
  }

  /** Returns the sum of a function of the pieces, added in their order. */
  public double sum(ToDoubleFunction<Piece> term) {
    double[] terms = new double[pieces()];
    overNodes(piece -> terms[piece.index()] = term.applyAsDouble(piece));
    return Arrays.stream(terms).sum();
  }

  /** Scans all lists, as one stage of the progress. */
  public void overArcs(String stage, Scanner scanner) {
    overArcs(graph, stage, scanner);
  }

  /** Scans another graph of as many nodes, in the same pieces. */
  public void overArcs(Graph other, String stage, Scanner scanner) {
    Graph scanned = arcsOf(other);
    over(
        scanned,
        stage,
        piece -> {
          Watched batches = new Watched(scanned.batches(piece.from(), piece.to()));
          scanner.scan(piece, batches);
          return batches.arcs;
        });
  }

  /** Runs a scan that finds each piece's lists by itself. It must return how many arcs they had. */
  public void over(Graph scanned, String stage, ToLongFunction<Piece> scan) {
    progress.start(stage, "nodes", scanned.numNodes());
    AtomicLong arcs = new AtomicLong();
    overNodes(
        piece -> {
          arcs.addAndGet(scan.applyAsLong(piece));
          progress.advance(piece.to() - piece.from());
        });
    checkArcs(scanned, arcs.get());
  }

  /** Returns the threads, for work that is not cut into pieces. */
  public Workers workers() {
    return workers;
  }

  /** Returns how many threads there are. */
  public int threads() {
    return threads;
  }

  /**
   * Makes the check that scans of ranges cannot: that together they had the graph's number of arcs.
   */
  public static void checkArcs(Graph graph, long arcs) {
    if (arcs != graph.numArcs()) {
      // One scan from the start can best say what is wrong.
      for (BatchCursor batch = graph.batches(); batch.next(); ) {
        Interrupts.check();
      }
      throw new IllegalArgumentException(
          "the graph's lists hold " + arcs + " arcs, but it states " + graph.numArcs());
    }
  }

  @Override
  public void close() {
    workers.close();
  }

  /** Counts the arcs, and ends the piece if the job has ended. */
  private final class Watched implements BatchCursor {
    private final BatchCursor batch;
    long arcs;

    Watched(BatchCursor batch) {
      this.batch = batch;
    }

    @Override
    public boolean next() {
      workers.checkRunning();
      boolean more = batch.next();
      arcs += more ? starts()[nodes()] - starts()[0] : 0;
      return more;
    }

    @Override
    public long firstNode() {
      return batch.firstNode();
    }

    @Override
    public int nodes() {
      return batch.nodes();
    }

    @Override
    public int[] starts() {
      return batch.starts();
    }

    @Override
    public long[] targets() {
      return batch.targets();
    }
  }
}
