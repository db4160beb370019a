package dev.bitloom.webgraph;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Steps through a graph's batches a node at a time, for the node iterators of both widths. */
final class Scan {
  /** {@code BVGraph} leaves this many of its arrays intact by default, which programs may need. */
  static final int KEPT_ARRAYS = 8;

  private final Graph graph;
  private final Span span;

  /** Made on the first move, since many iterators are only copied. */
  private @Nullable BatchCursor batches;

  private long[] targets = {};
  private int[] starts = {};
  private int @Nullable [] narrowed;
  private int nodes;
  private int index = -1;
  private long node;

  Scan(Graph graph, Span span) {
    this.graph = graph;
    this.span = span;
    this.node = span.from() - 1;
  }

  /** Returns a scan of the nodes that follow the current one, up to a bound. */
  Scan rest(long bound) {
    return new Scan(graph, Span.of(graph.numNodes(), node + 1, bound));
  }

  boolean hasNext() {
    return node + 1 < span.to();
  }

  long next() {
    if (index + 1 == nodes) {
      nextBatch();
    }
    index++;
    return ++node;
  }

  private void nextBatch() {
    span.checkHasAfter(node);
    // If this fails, the old lists are spoilt, and the next move starts a new scan.
    nodes = 0;
    index = -1;
    BatchCursor batch = batches == null ? graph.batches(node + 1, span.to()) : batches;
    batches = null;
    if (!batch.next()) {
      throw new IllegalStateException("the graph has no list for node " + (node + 1));
    }
    int count = batch.nodes();
    starts = batch.starts();
    targets = batch.targets();
    if (node + 1 + count == span.to()) {
      // A stored graph checks its arcs and offsets on the move past its end, which no caller makes.
      starts = starts.clone();
      targets = Arrays.copyOf(targets, starts[count]);
      batch.next();
    }
    narrowed = null;
    nodes = count;
    batches = batch;
  }

  private void checkOnNode() {
    if (index < 0) {
      span.checkStarted(node);
      throw new IllegalStateException("the iterator is on no node, since its last move failed");
    }
  }

  /** Returns which of the {@link #KEPT_ARRAYS} is the current node's. */
  int slot() {
    return (int) node & (KEPT_ARRAYS - 1);
  }

  int outdegree() {
    checkOnNode();
    return starts[index + 1] - starts[index];
  }

  /** Returns where the current list starts in {@link #targets}. */
  int start() {
    checkOnNode();
    return starts[index];
  }

  long[] targets() {
    return targets;
  }

  /** Returns an iterator that later moves leave intact. Those of a batch share one array. */
  Successors successors() {
    int from = start() - starts[0];
    if (narrowed == null) {
      narrowed = Successors.narrow(targets, starts[0], starts[nodes] - starts[0]);
    }
    return new Successors(narrowed, from, from + outdegree());
  }
}
