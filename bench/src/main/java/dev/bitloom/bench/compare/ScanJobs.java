package dev.bitloom.bench.compare;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import it.unimi.dsi.fastutil.BigArrays;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Adds up all successors of the next slice of a graph, and starts again after the last. */
final class ScanJobs {
  /** Makes WebGraph hold the graph in memory, without offsets: its fastest way to scan. */
  private static final int IN_MEMORY = 0;

  private static final int PIECES = 32;

  private static final ForkJoinPool HELPER = new ForkJoinPool(1);

  private ScanJobs() {}

  static Job create(String side, String input, int slices) throws IOException {
    if (side.equals("webgraph")) {
      BVGraph graph = BVGraph.load(input, IN_MEMORY);
      return new Sliced<>(slices, graph::nodeIterator, at -> scan(at, graph.numNodes() / slices));
    } else if (side.equals("webgraph-big")) {
      var graph = it.unimi.dsi.big.webgraph.BVGraph.load(input, IN_MEMORY);
      return new Sliced<>(slices, graph::nodeIterator, at -> scan(at, graph.numNodes() / slices));
    }
    boolean batches = side.endsWith("batches") || side.equals("two-threads");
    BvGraph graph =
        Sides.open(
            side.matches("batches|two-threads") ? "bitloom" : side.replace("-batches", ""), input);
    long nodes = graph.numNodes() / slices;
    if (side.equals("two-threads")) {
      return new Sliced<>(slices, AtomicLong::new, at -> share(graph, at.getAndAdd(nodes), nodes));
    } else if (batches) {
      return new Sliced<>(
          slices, AtomicLong::new, at -> scan(graph.batches(at.get(), at.addAndGet(nodes))));
    }
    // One cursor throughout, so that the allocation profile shows a warm one.
    NodeCursor cursor = graph.cursor();
    return new Sliced<>(
        slices, AtomicLong::new, at -> scanFrom(cursor, at.getAndAdd(nodes), nodes));
  }

  private static long share(BvGraph graph, long first, long nodes) {
    AtomicLong pieces = new AtomicLong();
    Supplier<Long> work =
        () -> {
          long sum = 0;
          for (long i = pieces.getAndIncrement(); i < PIECES; i = pieces.getAndIncrement()) {
            sum +=
                scan(graph.batches(first + nodes * i / PIECES, first + nodes * (i + 1) / PIECES));
          }
          return sum;
        };
    CompletableFuture<Long> helped = CompletableFuture.supplyAsync(work, HELPER);
    return work.get() + helped.join();
  }

  private static long scan(BatchCursor batch) {
    long sum = 0;
    while (batch.next()) {
      long[] targets = batch.targets();
      for (int i = batch.starts()[0], end = batch.starts()[batch.nodes()]; i < end; i++) {
        sum += targets[i];
      }
    }
    return sum;
  }

  private static long scanFrom(NodeCursor cursor, long first, long count) {
    if (count == 0) {
      return 0;
    }
    cursor.seek(first);
    return Sides.sum(cursor) + scan(cursor, count - 1);
  }

  static long scan(NodeCursor cursor, long count) {
    long sum = 0;
    for (long left = count; left > 0 && cursor.next(); left--) {
      sum += Sides.sum(cursor);
    }
    return sum;
  }

  private static long scan(NodeIterator nodes, int count) {
    long sum = 0;
    for (int left = count; left > 0; left--) {
      nodes.nextInt();
      int[] successors = nodes.successorArray();
      for (int i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += successors[i];
      }
    }
    return sum;
  }

  private static long scan(it.unimi.dsi.big.webgraph.NodeIterator nodes, long count) {
    long sum = 0;
    for (long left = count; left > 0; left--) {
      nodes.nextLong();
      long[][] successors = nodes.successorBigArray();
      for (long i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += BigArrays.get(successors, i);
      }
    }
    return sum;
  }

  private static final class Sliced<T> implements Job {
    private final int slices;
    private final Supplier<T> start;
    private final ToLongFunction<T> slice;
    private T place;
    private int done;

    Sliced(int slices, Supplier<T> start, ToLongFunction<T> slice) {
      this.slices = slices;
      this.start = start;
      this.slice = slice;
      this.place = start.get();
    }

    @Override
    public long run() {
      if (done++ == slices) {
        place = start.get();
        done = 1;
      }
      return slice.applyAsLong(place);
    }
  }
}
