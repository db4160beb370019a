package dev.bitloom.graph.transform;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import java.util.function.LongUnaryOperator;

/** Orders of nodes, as functions from a node to its new id. */
public final class Permutations {

  private Permutations() {}

  /**
   * Numbers the nodes as a breadth-first visit finds them. It starts at node 0, and again at the
   * lowest node left whenever it runs out. That takes 16 bytes for each node, and keeps 8.
   *
   * @throws IllegalArgumentException at once, if the heap cannot hold that
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static LongUnaryOperator breadthFirst(Graph graph, Progress progress) {
    long nodes = graph.numNodes();
    Heap.require(2.0 * Long.BYTES * nodes, "a breadth-first order of " + nodes + " nodes");
    progress.start("ordering", "nodes", nodes);
    Pace pace = new Pace(progress::advance);
    BigLongs idPlusOne = new BigLongs(nodes);
    BigLongs queue = new BigLongs(nodes);
    NodeCursor cursor = graph.cursor();
    long found = 0;
    long root = 0;
    for (long head = 0; head < nodes; head++, pace.step()) {
      if (head == found) {
        while (idPlusOne.get(root) != 0) {
          root++;
        }
        queue.set(found++, root);
        idPlusOne.set(root, found);
      }
      if (head % StoredCursor.GROUP == 0 && cursor instanceof StoredCursor stored) {
        int at = BigLongs.offset(head);
        stored.prefetch(
            queue.page(head), at, at + (int) Math.min(StoredCursor.GROUP, found - head));
      }
      cursor.seek(queue.get(head));
      long[] successors = cursor.successors();
      for (int i = 0; i < cursor.outdegree(); i++) {
        if (idPlusOne.get(successors[i]) == 0) {
          queue.set(found++, successors[i]);
          idPlusOne.set(successors[i], found);
        }
      }
    }
    pace.flush();
    return node -> idPlusOne.get(node) - 1;
  }

  static void check(LongUnaryOperator newId, long nodes) {
    NodeBits taken = new NodeBits(nodes);
    Pace pace = new Pace();
    for (long node = 0; node < nodes; node++, pace.step()) {
      long id = newId.applyAsLong(node);
      if (id < 0 || id >= nodes) {
        throw refused(node, id, "is not from 0 to " + (nodes - 1));
      }
      if (!taken.add(id)) {
        throw refused(node, id, "is also that of an earlier node");
      }
    }
  }

  private static IllegalArgumentException refused(long node, long id, String problem) {
    return new IllegalArgumentException(
        "not a permutation: the new id of node " + node + ", " + id + ", " + problem);
  }
}
