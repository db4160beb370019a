package dev.bitloom.graph.internal.decoded;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelledBatchCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A graph's lists, for an analysis of many rounds. As many of a {@link Sweep}'s pieces as the
 * memory allows are kept decoded, and the rest are decoded each time. Safe to share.
 */
public final class DecodedLists {
  private static final double[] NO_WEIGHTS = {};

  /** Each of these threads reads all the arcs in order to reverse some, so more do not pay. */
  private static final int MOST_REVERSING = 8;

  private final Graph graph;
  private final @Nullable Weigher weigher;
  private final @Nullable Lists[] kept;
  private final int step;

  /** Gives a number for each arc of a labelled graph. Any thread may use it. */
  @FunctionalInterface
  public interface Weigher {
    /** Puts them at the indices of the batch's targets. */
    void weigh(LabelledBatchCursor batch, double[] weights);
  }

  private DecodedLists(Graph graph, @Nullable Weigher weigher, int pieces, long step) {
    this.graph = weigher == null ? Sweep.arcsOf(graph) : graph;
    this.weigher = weigher;
    this.kept = new Lists[pieces];
    this.step = (int) Math.min(Integer.MAX_VALUE, step);
  }

  /** Returns the memory of all of a graph's lists, which is infinite if ints cannot hold them. */
  public static double bytes(Graph graph, boolean weighted) {
    return graph.numNodes() >= BvShape.MAX_OUTDEGREE
        ? Double.POSITIVE_INFINITY
        : bytes(graph.numNodes(), graph.numArcs(), weighted);
  }

  static double bytes(long nodes, long arcs, boolean weighted) {
    return (double) nodes * Integer.BYTES
        + (double) arcs * (Integer.BYTES + (weighted ? Double.BYTES : 0));
  }

  /** Returns the memory of {@link #reversed}, which is infinite if arrays cannot hold that. */
  public static double reversedBytes(Graph graph, boolean weighted) {
    return graph.numArcs() >= BvShape.MAX_OUTDEGREE
        ? Double.POSITIVE_INFINITY
        : bytes(graph, weighted) + (double) graph.numNodes() * Integer.BYTES;
  }

  /**
   * Returns the bytes that lists may take. Half of what is then free stays so, for the collector.
   *
   * @param memory the user's limit, by default a third of the heap
   * @param needed what the analysis has yet to allocate besides
   */
  public static double room(OptionalLong memory, double needed) {
    return Math.min(
        (double) Heap.granted(memory.orElseGet(Heap::defaultBudget)), (Heap.free() - needed) / 2);
  }

  /** Checks a user's limit. */
  public static OptionalLong limit(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the memory must be positive, not " + bytes);
    }
    return OptionalLong.of(bytes);
  }

  /** Decodes as much as fits in some bytes, with no weights, on threads of its own. */
  public static DecodedLists of(Graph graph, double bytes, int threads) {
    try (Sweep sweep = new Sweep(graph, threads, Progress.NONE)) {
      return of(graph, null, bytes, sweep);
    }
  }

  /** Decodes as much as fits in some bytes. A weigher needs a graph with labels. */
  public static DecodedLists of(Graph graph, @Nullable Weigher weigher, double bytes, Sweep sweep) {
    if (bytes <= 0 || Double.isInfinite(bytes(graph, false))) {
      return new DecodedLists(graph, weigher, 0, sweep.step());
    }
    DecodedLists lists = new DecodedLists(graph, weigher, sweep.pieces(), sweep.step());
    AtomicLong left = new AtomicLong((long) bytes);
    PerWorker<Keeper> keepers = sweep.perWorker(() -> new Keeper(left, weigher != null));
    sweep.overNodes(
        piece -> {
          Keeper keeper = keepers.get(piece.worker());
          if (keeper.start(piece)) {
            lists.decode(piece, sweep, keeper::add);
            lists.kept[piece.index()] = keeper.finish();
          }
        });
    if (lists.isWhole()) {
      Sweep.checkArcs(
          lists.graph,
          Arrays.stream(lists.kept).filter(Objects::nonNull).mapToLong(Lists::arcs).sum());
    }
    return lists;
  }

  private boolean isWhole() {
    return kept.length > 0 && Arrays.stream(kept).allMatch(Objects::nonNull);
  }

  /** Decodes a piece for as long as an action returns true, and returns how many arcs that was. */
  private long decode(Sweep.Piece piece, Sweep sweep, Predicate<Lists> action) {
    BatchCursor batch =
        weigher == null
            ? graph.batches(piece.from(), piece.to())
            : ((LabelledGraph) graph).labelledBatches(piece.from(), piece.to());
    double[] weights = NO_WEIGHTS;
    long arcs = 0;
    for (boolean more = true; more && batch.next(); sweep.workers().checkRunning()) {
      if (weigher != null) {
        weights = DoubleArrays.grow(weights, batch.starts()[batch.nodes()], 0);
        weigher.weigh((LabelledBatchCursor) batch, weights);
      }
      Lists lists = new Lists(batch, weights);
      arcs += lists.arcs();
      more = action.test(lists);
    }
    return arcs;
  }

  /** Gives an action the lists of a piece, in order, and returns how many arcs they have. */
  public long forEach(Sweep.Piece piece, Sweep sweep, Consumer<Lists> action) {
    Lists lists = kept.length == 0 ? null : kept[piece.index()];
    if (lists != null) {
      action.accept(lists);
      return lists.arcs();
    }
    return decode(
        piece,
        sweep,
        each -> {
          action.accept(each);
          return true;
        });
  }

  /** Scans all lists as one stage of the progress. The action runs on any of the threads. */
  public void scan(Sweep sweep, String stage, Consumer<Lists> action) {
    sweep.over(graph, stage, piece -> forEach(piece, sweep, action));
  }

  /** Returns a way to single lists, for one thread. */
  public Successors successors() {
    return new Successors(Sweep.arcsOf(graph), kept, step);
  }

  /** Returns the lists of the transpose, with the same weights. All of them are kept. */
  public DecodedLists reversed(Sweep sweep) {
    int nodes = (int) graph.numNodes();
    int[] places = new int[nodes + 1];
    long arcs = inOrder(sweep, lists -> count(lists, places));
    Sweep.checkArcs(graph, arcs);
    for (int node = 0; node < nodes; node++) {
      places[node + 1] += places[node];
    }
    int[] sources = new int[places[nodes]];
    double[] weights = weigher == null ? NO_WEIGHTS : new double[sources.length];
    DecodedLists reversed = new DecodedLists(graph, weigher, sweep.pieces(), step);
    for (int i = 0; i < sweep.pieces(); i++) {
      int from = i * step;
      int count = Math.min(step, nodes - from);
      reversed.kept[i] =
          new Lists(
              from, count, Arrays.copyOfRange(places, from, from + count + 1), sources, weights);
    }
    int parts = isWhole() ? Math.min(MOST_REVERSING, sweep.threads()) : 1;
    sweep
        .workers()
        .run(
            parts,
            (worker, part) -> {
              int from = (int) (nodes * part / parts);
              int to = (int) (nodes * (part + 1) / parts);
              inOrder(sweep, lists -> place(lists, from, to, places, sources, weights));
            });
    return reversed;
  }

  private long inOrder(Sweep sweep, Consumer<Lists> action) {
    long arcs = 0;
    for (int i = 0; i < sweep.pieces(); i++, sweep.workers().checkRunning()) {
      long from = (long) i * step;
      arcs +=
          forEach(
              new Sweep.Piece(0, i, from, Math.min(graph.numNodes(), from + step)), sweep, action);
    }
    return arcs;
  }

  private static void count(Lists lists, int[] places) {
    for (int arc = lists.starts[0], end = lists.starts[lists.nodes]; arc < end; arc++) {
      places[(int) lists.target(arc) + 1]++;
    }
  }

  /** Places the arcs whose targets are in a range, and moves those targets' places on. */
  private static void place(
      Lists lists, int from, int to, int[] places, int[] sources, double[] weights) {
    for (int i = 0; i < lists.nodes; i++) {
      for (int arc = lists.starts[i], end = lists.starts[i + 1]; arc < end; arc++) {
        int target = (int) lists.target(arc);
        if (target >= from && target < to) {
          int at = places[target]++;
          sources[at] = (int) lists.first + i;
          if (weights.length > 0) {
            weights[at] = lists.weights[arc];
          }
        }
      }
    }
  }
}
