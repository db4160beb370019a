package dev.bitloom.tests.support;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongFunction;

/** Textbook algorithms to compare with, and graphs of many shapes to run them on. */
public final class Plain {
  private Plain() {}

  /** Returns a web-like graph, a sparse one or a long chain, by the seed. */
  public static long[][] graph(int seed, int nodes) {
    Random random = new Random(seed);
    if (seed % 3 == 0 || nodes == 0) {
      return Graphs.random(random, nodes);
    }
    long[][] lists = new long[nodes][];
    for (int node = 0; node < nodes; node++) {
      boolean chained = seed % 3 == 2 && random.nextInt(50) > 0;
      lists[node] =
          chained
              ? new long[] {(node + 1) % nodes}
              : random.longs(random.nextInt(5), 0, nodes).distinct().sorted().toArray();
    }
    return lists;
  }

  /** Returns each node's distance from the nearest root, or -1. */
  public static long[] distances(long[][] lists, long... roots) {
    long[] distances = new long[lists.length];
    Arrays.fill(distances, -1);
    Queue<Integer> queue = new ArrayDeque<>();
    for (long root : roots) {
      distances[(int) root] = 0;
      queue.add((int) root);
    }
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (long next : lists[node]) {
        if (distances[(int) next] < 0) {
          distances[(int) next] = distances[node] + 1;
          queue.add((int) next);
        }
      }
    }
    return distances;
  }

  /** Returns each node's sum of reciprocal distances from the others. */
  public static double[] harmonicCentralities(long[][] lists) {
    double[] sums = new double[lists.length];
    for (int source = 0; source < lists.length; source++) {
      long[] distances = distances(lists, source);
      for (int node = 0; node < lists.length; node++) {
        sums[node] += distances[node] > 0 ? 1.0 / distances[node] : 0;
      }
    }
    return sums;
  }

  /** Returns a graph of any size whose lists are worked out on demand. */
  public static Graph computed(long nodes, long arcs, LongFunction<long[]> listOf) {
    return new Graph() {
      @Override
      public long numNodes() {
        return nodes;
      }

      @Override
      public long numArcs() {
        return arcs;
      }

      @Override
      public NodeCursor cursor(long from, long to) {
        return new NodeCursor() {
          private long node = from - 1;
          private long[] list = {};

          @Override
          public boolean next() {
            if (node + 1 >= to) {
              return false;
            }
            seek(node + 1);
            return true;
          }

          @Override
          public void seek(long target) {
            node = target;
            list = listOf.apply(target);
          }

          @Override
          public long node() {
            return node;
          }

          @Override
          public int outdegree() {
            return list.length;
          }

          @Override
          public long[] successors() {
            return list;
          }
        };
      }
    };
  }
}
