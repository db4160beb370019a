package dev.bitloom.graph.view;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.OpenGraphs;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a graph into ranges of nodes that are equally much work: a node weighs its outdegree plus
 * one. It takes about {@code 3 + log2(1 + arcs / nodes)} bits for each node. Safe to share.
 */
public final class ArcRanges {
  /** For each node, the weight of all the nodes before it. */
  private final NodeSet starts;

  private ArcRanges(NodeSet starts) {
    this.starts = starts;
  }

  /**
   * Weighs the nodes of a graph, with one scan or from the outdegrees alone.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static ArcRanges of(Graph graph, Progress progress) {
    Scale scale = new Scale(graph, progress);
    NodeSet starts = new NodeSet(scale.total, graph.numNodes(), scale);
    scale.finish();
    return new ArcRanges(starts);
  }

  /** Returns how many arcs leave the nodes below a node, which may be {@code numNodes()}. */
  public long arcsBefore(long node) {
    Objects.checkFromToIndex(0, node, starts.size());
    return (node == starts.size() ? starts.numNodes() : starts.select(node)) - node;
  }

  /**
   * Returns {@code parts + 1} nodes from 0 to {@code numNodes()}: range i is {@code
   * graph.cursor(cuts[i], cuts[i + 1])}. A range exceeds its share by less than its last node's
   * weight, and may be empty.
   */
  public long[] cut(int parts) {
    if (parts < 1 || parts == Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a graph cannot be cut into " + parts + " ranges");
    }
    long total = starts.numNodes();
    long[] cuts = new long[parts + 1];
    for (int i = 1; i <= parts; i++) {
      // This is total * i / parts, without the overflow.
      cuts[i] = starts.rank(total / parts * i + total % parts * i / parts);
    }
    return cuts;
  }

  /** Yields the weight before each node in turn. */
  private static final class Scale implements LongSupplier {
    final long total;
    private final Graph graph;
    private final BatchCursor batch;
    private final @Nullable NodeCursor outdegrees;
    private long node;
    private int place;
    private final Pace pace;
    private long weight;

    Scale(Graph graph, Progress progress) {
      this.graph = graph;
      this.total = Math.addExact(graph.numNodes(), graph.numArcs());
      this.batch = graph.batches();
      // A look-up costs about as much as decoding a few arcs.
      boolean lookUp =
          graph instanceof BvGraph stored
              && stored.layout() == Layout.STANDARD
              && (stored.hasOffsets()
                  || OpenGraphs.filesOf(stored).arcs().usableIndex().isPresent())
              && graph.numArcs() / 8 > graph.numNodes();
      this.outdegrees = lookUp ? graph.cursor() : null;
      this.pace = new Pace(progress::advance);
      Interrupts.check();
      progress.start("counting arcs", "nodes", graph.numNodes());
    }

    @Override
    public long getAsLong() {
      // With more arcs than stated the scan goes on, as its cursor can best say what is wrong.
      long before = Math.min(weight, total - 1);
      weight += (outdegrees == null ? nextInBatches() : outdegrees.outdegreeOf(node++)) + 1L;
      pace.step();
      return before;
    }

    private int nextInBatches() {
      if (place == batch.nodes()) {
        place = 0;
        if (!batch.next()) {
          return 0;
        }
      }
      place++;
      return batch.starts()[place] - batch.starts()[place - 1];
    }

    void finish() {
      if (outdegrees != null && weight != total) {
        // A scan can best say what is wrong.
        while (batch.next()) {
          Interrupts.check();
        }
      }
      if (weight != total || (outdegrees == null && (place < batch.nodes() || batch.next()))) {
        throw new IllegalArgumentException(
            "the graph's cursor does not yield the "
                + graph.numNodes()
                + " nodes and "
                + graph.numArcs()
                + " arcs that it states");
      }
      pace.flush();
    }
  }
}
