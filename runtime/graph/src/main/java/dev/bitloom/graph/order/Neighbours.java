package dev.bitloom.graph.order;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.job.Pace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** A graph with its transpose, as the {@linkplain Part terms} of each node. */
record Neighbours(Graph graph, Graph transpose) {
  /** So many nodes have as many terms as an array holds. */
  static final int MAX_NODES = (1 << 30) - 8;

  int nodes() {
    return (int) graph.numNodes();
  }

  long arcs() {
    return graph.numArcs();
  }

  Reader reader() {
    return new Reader(graph.cursor(), transpose.cursor());
  }

  /**
   * Returns each node's place in a visit that follows arcs in both directions. The seed picks its
   * first root.
   */
  int[] breadthFirstRanks(long seed, Progress progress) {
    int nodes = nodes();
    int[] ranks = new int[nodes];
    int[] queue = new int[nodes];
    Arrays.fill(ranks, -1);
    progress.start("visiting", "nodes", nodes);
    Pace pace = new Pace(progress::advance);
    List<NodeCursor> cursors = List.of(graph.cursor(), transpose.cursor());
    int root = Math.floorMod(HashCommon.murmurHash3(seed), nodes);
    for (int head = 0, found = 0; head < nodes; head++, pace.step()) {
      while (head == found) {
        if (ranks[root] < 0) {
          ranks[root] = found;
          queue[found++] = root;
        }
        root = (root + 1) % nodes;
      }
      for (NodeCursor cursor : cursors) {
        cursor.seek(queue[head]);
        long[] list = cursor.successors();
        for (int i = 0, degree = cursor.outdegree(); i < degree; i++) {
          if (ranks[(int) list[i]] < 0) {
            ranks[(int) list[i]] = found;
            queue[found++] = (int) list[i];
          }
        }
      }
    }
    pace.flush();
    return ranks;
  }

  /**
   * One thread's means to read terms. Term 2x is x with its successors, and 2x + 1 its
   * predecessors.
   */
  static final class Reader {
    private final NodeCursor out;
    private final NodeCursor in;
    int[] terms = new int[64];
    int count;

    private Reader(NodeCursor out, NodeCursor in) {
      this.out = out;
      this.in = in;
    }

    /**
     * Reads a node's terms, with at most so many from each of its two lists, and tells whether it
     * has a neighbour.
     */
    boolean moveTo(int node, int most) {
      out.seek(node);
      in.seek(node);
      int successors = Math.min(most, out.outdegree());
      int predecessors = Math.min(most, in.outdegree());
      terms = IntArrays.grow(terms, 1 + successors + predecessors, 0);
      terms[0] = 2 * node;
      count = 1;
      long[] list = in.successors();
      for (int i = 0; i < predecessors; i++) {
        terms[count] = 2 * (int) list[i];
        count += list[i] == node ? 0 : 1;
      }
      boolean joined = count > 1;
      list = out.successors();
      for (int i = 0; i < successors; i++) {
        terms[count++] = 2 * (int) list[i] + 1;
        joined |= list[i] != node;
      }
      return joined;
    }
  }
}
