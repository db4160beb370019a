package dev.bitloom.graph.order;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.format.StoredCursor;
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
     * Sends for the lists of the first few of some nodes, so that they wait for memory side by
     * side.
     */
    void expect(int[] nodes, int from, int to) {
      long[] coming =
          Arrays.stream(nodes, from, Math.min(to, from + StoredCursor.GROUP))
              .asLongStream()
              .toArray();
      for (NodeCursor cursor : List.of(out, in)) {
        if (cursor instanceof StoredCursor stored) {
          stored.prefetch(coming, 0, coming.length);
        }
      }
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
      boolean joined = false;
      long[] list = out.successors();
      for (int i = 0; i < successors; i++) {
        terms[count++] = 2 * (int) list[i] + 1;
        joined |= list[i] != node;
      }
      list = in.successors();
      for (int i = 0; i < predecessors; i++) {
        terms[count] = 2 * (int) list[i];
        count += list[i] == node ? 0 : 1;
      }
      return joined || count > 1 + successors;
    }
  }
}
