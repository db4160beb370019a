package dev.bitloom.bench.compare;

import dev.bitloom.bench.RandomNodes;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import it.unimi.dsi.big.webgraph.LazyLongIterator;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** Adds up the successors of random nodes. Every side finds them through its own index. */
final class SeekJobs {
  /** How many nodes one run visits. */
  static final int SEEKS = 50_000;

  /** How many runs pass before the same nodes come again, so that they do not stay cached. */
  private static final int BATCHES = 32;

  private SeekJobs() {}

  static Job seek(String side, String input) throws IOException {
    Opened graph = Opened.by(side, input);
    long[] all = RandomNodes.of(graph.nodes(), SEEKS * BATCHES);
    long[][] batches = new long[BATCHES][];
    Arrays.setAll(batches, i -> Arrays.copyOfRange(all, i * SEEKS, (i + 1) * SEEKS));
    int[] done = {0};
    return () -> graph.seek().applyAsLong(batches[done[0]++ % BATCHES]);
  }

  /** Opens a graph and reads one list, which makes every side load its offsets. */
  static Job open(String side, String input) {
    return () -> {
      Opened graph = Opened.by(side, input);
      return graph.seek().applyAsLong(new long[] {graph.nodes() / 2});
    };
  }

  /** A graph, open on one side. */
  record Opened(long nodes, ToLongFunction<long[]> seek) {
    static Opened by(String side, String input) throws IOException {
      if (side.startsWith("webgraph-big")) {
        var graph = it.unimi.dsi.big.webgraph.BVGraph.load(input);
        return new Opened(graph.numNodes(), targets -> SeekJobs.seek(graph, targets));
      } else if (side.startsWith("webgraph")) {
        // In memory it seeks fastest; mapped, it opens fastest.
        BVGraph graph = side.endsWith("mapped") ? BVGraph.loadMapped(input) : BVGraph.load(input);
        return new Opened(graph.numNodes(), targets -> SeekJobs.seek(graph, targets));
      }
      boolean each = side.equals("each");
      BvGraph graph = Sides.open(each ? "bitloom" : side, input);
      NodeCursor cursor = graph.cursor();
      return new Opened(
          graph.numNodes(),
          targets -> each ? seekEach(cursor, targets) : SeekJobs.seek(cursor, targets));
    }
  }

  private static long seekEach(NodeCursor cursor, long[] targets) {
    long[] sum = {0};
    cursor.seekEach(targets, 0, targets.length, i -> sum[0] += Sides.sum(cursor));
    return sum[0];
  }

  static long seek(NodeCursor cursor, long[] targets) {
    long sum = 0;
    for (long target : targets) {
      cursor.seek(target);
      sum += Sides.sum(cursor);
    }
    return sum;
  }

  private static long seek(BVGraph graph, long[] targets) {
    long sum = 0;
    for (long target : targets) {
      LazyIntIterator successors = graph.successors((int) target);
      for (int next = successors.nextInt(); next != -1; next = successors.nextInt()) {
        sum += next;
      }
    }
    return sum;
  }

  private static long seek(it.unimi.dsi.big.webgraph.BVGraph graph, long[] targets) {
    long sum = 0;
    for (long target : targets) {
      LazyLongIterator successors = graph.successors(target);
      for (long next = successors.nextLong(); next != -1; next = successors.nextLong()) {
        sum += next;
      }
    }
    return sum;
  }
}
