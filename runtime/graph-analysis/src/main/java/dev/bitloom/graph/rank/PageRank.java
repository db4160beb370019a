package dev.bitloom.graph.rank;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.write.Weights;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes PageRank: how often a walk is at each node, if it follows a random arc with probability
 * alpha and otherwise jumps to a node of its preference.
 *
 * <pre>{@code
 * Scores scores = PageRank.of(graph).tolerance(1e-9).run();
 * }</pre>
 *
 * <p>It needs 16 bytes for each node, 8 more with a preference, and nothing for an arc; it is
 * quicker with {@link #memory} for those. From the graph alone, the result is the same to the last
 * bit with any threads and memory. With a {@link #transpose}, it depends on the threads' timing,
 * within the bound.
 */
public final class PageRank {
  private final Graph graph;
  private double alpha = 0.85;
  private double tolerance = 1e-6;
  private Dangling dangling = Dangling.PREFERENCE;
  private @Nullable LongToDoubleFunction preference;
  private @Nullable Graph transpose;
  private boolean weighted;
  private int threads = Runtime.getRuntime().availableProcessors();
  private OptionalLong memory = OptionalLong.empty();
  private Progress progress = Progress.NONE;

  /** Where the walk goes from a node without successors. */
  public enum Dangling {
    /** To a node of its preference. This is also called strongly preferential. */
    PREFERENCE,

    /** To any node, which is also called weakly preferential. */
    UNIFORM
  }

  private PageRank(Graph graph) {
    this.graph = graph;
  }

  /** Prepares a run on a graph. Labels play no part unless it is {@link #weighted}. */
  public static PageRank of(Graph graph) {
    return new PageRank(graph);
  }

  /** Sets the probability of following an arc, from 0 to 0.9999. The default is 0.85. */
  public PageRank alpha(double alpha) {
    if (!(alpha >= 0 && alpha <= Walk.MAX_ALPHA)) {
      throw new IllegalArgumentException("alpha must be from 0 to 0.9999, not " + alpha);
    }
    this.alpha = alpha;
    return this;
  }

  /**
   * Sets the most that the scores' errors may add up to. The default is 10<sup>-6</sup>. If
   * rounding keeps {@link Scores#errorBound} above it, the progress hears a warning.
   */
  public PageRank tolerance(double tolerance) {
    if (!(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new IllegalArgumentException(
          "the tolerance must be a number above 0, not " + tolerance);
    }
    this.tolerance = tolerance;
    return this;
  }

  /**
   * Sets each node's weight as the end of a jump. By default all weigh the same.
   *
   * @param weight is asked often and by any thread. The weights need not add up to 1
   */
  public PageRank preference(LongToDoubleFunction weight) {
    this.preference = weight;
    return this;
  }

  /** Sets the rule for nodes without successors. The default is {@link Dangling#PREFERENCE}. */
  public PageRank dangling(Dangling dangling) {
    this.dangling = Objects.requireNonNull(dangling);
    return this;
  }

  /**
   * Gives the graph's transpose, with which the Gauss-Seidel method mostly takes fewer and quicker
   * scans.
   */
  public PageRank transpose(Graph transpose) {
    this.transpose = transpose;
    return this;
  }

  /**
   * Sets whether an arc is followed in proportion to its weight. The graph, and any transpose, must
   * then be a {@code LabelledGraph}. A node whose weights add up to 0 is dangling.
   */
  public PageRank weighted(boolean weighted) {
    this.weighted = weighted;
    return this;
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public PageRank threads(int threads) {
    this.threads = Workers.checkThreads(threads);
    return this;
  }

  /**
   * Sets the bytes that may hold decoded lists; the rest are decoded each time. The default is a
   * third of the heap.
   */
  public PageRank memory(long bytes) {
    this.memory = DecodedLists.limit(bytes);
    return this;
  }

  /** Sets who hears of the nodes that are done. Each iteration is a stage. */
  public PageRank progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Computes the scores. No thread outlives the call.
   *
   * @throws NotEnoughHeapException at once, if the heap is too small
   * @throws IllegalArgumentException if a weight is negative, if all of the preference's are 0, or
   *     if the transpose is that of another graph
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Scores run() {
    long nodes = graph.numNodes();
    if (weighted) {
      Weights.of(graph, "the graph");
      Weights.of(Objects.requireNonNullElse(transpose, graph), "the transpose");
    }
    double needed = (weighted && transpose != null ? 3.0 : 2.0) * Double.BYTES * nodes;
    Heap.require(needed, "PageRank on " + nodes + " nodes");
    double room = DecodedLists.room(memory, needed);
    try (Sweep sweep = new Sweep(graph, threads, progress)) {
      Walk walk = Walk.of(nodes, alpha, preference, dangling, sweep);
      Method method =
          transpose == null
              ? PowerMethod.of(graph, weighted, walk, sweep, room)
              : new GaussSeidel(graph, transpose, weighted, walk, sweep, room);
      // Each iteration of the power method cuts the error by alpha, so any more meet only rounding.
      double enough =
          10
              + 2
                  * Math.log(Math.max(1e-18, Math.min(1, tolerance)) * (1 - alpha) / 2)
                  / Math.log(alpha);
      double bound = nodes == 0 ? 0 : Double.POSITIVE_INFINITY;
      int iterations = 0;
      while (bound > tolerance && iterations < enough) {
        Method.Residual residual = method.iterate("PageRank, iteration " + ++iterations);
        double before = bound;
        bound = (residual.change() + residual.rounding()) / (1 - alpha);
        if (residual.change() < residual.rounding() / 8
            || (bound >= before && residual.change() < residual.rounding() / (1 - alpha))) {
          break;
        }
      }
      if (bound > tolerance) {
        progress.warn(
            String.format(
                Locale.ROOT,
                "rounding keeps the bound on PageRank's error at %.1e, above the tolerance",
                bound));
      }
      return new Scores(nodes, method.finish(), iterations, bound);
    }
  }
}
