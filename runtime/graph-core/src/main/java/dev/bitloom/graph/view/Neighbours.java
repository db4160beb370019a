package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Questions about the arcs of a few nodes. */
public final class Neighbours {
  private static final int SAMPLES = 128;

  private Neighbours() {}

  /**
   * Returns the successors that all of some nodes have, in increasing order. In a transpose, those
   * are their common predecessors.
   *
   * @throws IllegalArgumentException if no node is given
   */
  public static long[] common(Graph graph, long... nodes) {
    if (nodes.length == 0) {
      throw new IllegalArgumentException("there must be at least one node");
    }
    NodeCursor cursor = graph.cursor();
    cursor.seek(nodes[0]);
    long[] shared = Arrays.copyOf(cursor.successors(), cursor.outdegree());
    Pace pace = new Pace();
    for (int i = 1; i < nodes.length; i++, pace.step()) {
      cursor.seek(nodes[i]);
      shared = Arrays.stream(shared).filter(successor -> has(cursor, successor)).toArray();
    }
    return shared;
  }

  private static boolean has(NodeCursor cursor, long successor) {
    return Arrays.binarySearch(cursor.successors(), 0, cursor.outdegree(), successor) >= 0;
  }

  /**
   * Finds the predecessors of some nodes with one scan, for a graph that has no transpose. The
   * result has the graph's nodes, and those arcs of its transpose that leave the given ones. It
   * takes 8 bytes for each such arc.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Graph predecessors(Graph graph, NodeSet nodes, Progress progress) {
    nodes.checkFits(graph);
    return new FewPredecessors(graph, nodes, progress);
  }

  /**
   * Checks a transpose by its counts and by a sample of arcs from each side, in a time that does
   * not grow with the graph. A graph with the same counts and only a few other arcs may pass.
   *
   * @throws IllegalArgumentException if it belongs to another graph
   */
  public static void checkTranspose(Graph graph, Graph transpose) {
    if (transpose.numNodes() != graph.numNodes() || transpose.numArcs() != graph.numArcs()) {
      throw notTheTranspose(
          "it has "
              + transpose.numNodes()
              + " nodes and "
              + transpose.numArcs()
              + " arcs, and the graph "
              + graph.numNodes()
              + " and "
              + graph.numArcs());
    }
    NodeCursor[] sides = {graph.cursor(), transpose.cursor()};
    SplittableRandom random = new SplittableRandom(graph.numArcs());
    for (int i = 0; i < 2 * SAMPLES && graph.numArcs() > 0; i++) {
      NodeCursor one = sides[i & 1];
      NodeCursor other = sides[~i & 1];
      one.seek(random.nextLong(graph.numNodes()));
      if (one.outdegree() > 0) {
        other.seek(one.successors()[random.nextInt(one.outdegree())]);
        if (!has(other, one.node())) {
          throw notTheTranspose("its arcs are not the graph's, reversed");
        }
      }
    }
  }

  private static IllegalArgumentException notTheTranspose(String reason) {
    return new IllegalArgumentException("the transpose belongs to another graph: " + reason);
  }
}
