package dev.bitloom.bench;

import dev.bitloom.graph.NodeCursor;
import it.unimi.dsi.big.webgraph.LazyLongIterator;
import it.unimi.dsi.fastutil.BigArrays;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import it.unimi.dsi.webgraph.NodeIterator;

/** The same work through each library: add up the successors of all nodes, or of given ones. */
final class GraphWork {
  /** How many nodes one seek operation visits. */
  static final int SEEKS = 100_000;

  private GraphWork() {}

  /** Returns pseudo-random nodes, by a rule that the Rust harness shares. */
  static long[] targets(long nodes, int count) {
    long[] targets = new long[count];
    long state = 1;
    for (int i = 0; i < count; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      targets[i] = (state >>> 16) % nodes;
    }
    return targets;
  }

  static long scan(NodeCursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum += sum(cursor);
    }
    return sum;
  }

  static long seek(NodeCursor cursor, long[] targets) {
    long sum = 0;
    for (long target : targets) {
      cursor.seek(target);
      sum += sum(cursor);
    }
    return sum;
  }

  private static long sum(NodeCursor cursor) {
    long[] successors = cursor.successors();
    long sum = 0;
    for (int i = 0, outdegree = cursor.outdegree(); i < outdegree; i++) {
      sum += successors[i];
    }
    return sum;
  }

  static long scan(ImmutableGraph graph) {
    long sum = 0;
    NodeIterator nodes = graph.nodeIterator();
    for (int left = graph.numNodes(); left > 0; left--) {
      nodes.nextInt();
      int[] successors = nodes.successorArray();
      for (int i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += successors[i];
      }
    }
    return sum;
  }

  static long seek(ImmutableGraph graph, long[] targets) {
    long sum = 0;
    for (long target : targets) {
      LazyIntIterator successors = graph.successors((int) target);
      for (int next = successors.nextInt(); next != -1; next = successors.nextInt()) {
        sum += next;
      }
    }
    return sum;
  }

  static long scan(it.unimi.dsi.big.webgraph.ImmutableGraph graph) {
    long sum = 0;
    it.unimi.dsi.big.webgraph.NodeIterator nodes = graph.nodeIterator();
    for (long left = graph.numNodes(); left > 0; left--) {
      nodes.nextLong();
      long[][] successors = nodes.successorBigArray();
      for (long i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += BigArrays.get(successors, i);
      }
    }
    return sum;
  }

  static long seek(it.unimi.dsi.big.webgraph.ImmutableGraph graph, long[] targets) {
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
