package dev.bitloom.graph.transform;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import it.unimi.dsi.fastutil.BigArrays;
import it.unimi.dsi.fastutil.longs.LongBigArrays;
import java.util.function.LongUnaryOperator;

/** Orders of nodes, as functions from a node to its new id. */
public final class Permutations {
  private static final int REPORT_EVERY = 1 << 14;

  private Permutations() {}

  /**
   * Numbers the nodes as a breadth-first visit finds them. It starts at node 0, and again at the
   * lowest node left whenever it runs out. That takes 16 bytes for each node, and keeps 8.
   */
  public static LongUnaryOperator breadthFirst(Graph graph, Progress progress) {
    long nodes = graph.numNodes();
    progress.start("ordering", "nodes", nodes);
    long[][] idPlusOne = LongBigArrays.newBigArray(nodes);
    long[][] queue = LongBigArrays.newBigArray(nodes);
    NodeCursor cursor = graph.cursor();
    long found = 0;
    long root = 0;
    for (long head = 0; head < nodes; head++) {
      if (head == found) {
        while (BigArrays.get(idPlusOne, root) != 0) {
          root++;
        }
        BigArrays.set(queue, found++, root);
        BigArrays.set(idPlusOne, root, found);
      }
      cursor.seek(BigArrays.get(queue, head));
      long[] successors = cursor.successors();
      for (int i = 0; i < cursor.outdegree(); i++) {
        if (BigArrays.get(idPlusOne, successors[i]) == 0) {
          BigArrays.set(queue, found++, successors[i]);
          BigArrays.set(idPlusOne, successors[i], found);
        }
      }
      if (head % REPORT_EVERY == REPORT_EVERY - 1) {
        progress.advance(REPORT_EVERY);
      }
    }
    progress.advance(nodes % REPORT_EVERY);
    return node -> BigArrays.get(idPlusOne, node) - 1;
  }

  static void check(LongUnaryOperator newId, long nodes) {
    long[][] taken = LongBigArrays.newBigArray(nodes / Long.SIZE + 1);
    for (long node = 0; node < nodes; node++) {
      long id = newId.applyAsLong(node);
      if (id < 0 || id >= nodes) {
        throw refused(node, id, "is not from 0 to " + (nodes - 1));
      }
      long word = BigArrays.get(taken, id / Long.SIZE);
      if ((word & 1L << id) != 0) {
        throw refused(node, id, "is also that of an earlier node");
      }
      BigArrays.set(taken, id / Long.SIZE, word | 1L << id);
    }
  }

  private static IllegalArgumentException refused(long node, long id, String problem) {
    return new IllegalArgumentException(
        "not a permutation: the new id of node " + node + ", " + id + ", " + problem);
  }
}
