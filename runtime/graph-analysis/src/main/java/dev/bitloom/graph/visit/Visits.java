package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;

/** What the sequential and the parallel visit have in common. */
final class Visits {
  static final String STAGE = "visiting";

  private Visits() {}

  static NodeBits newMarks(Graph graph) {
    Heap.require(NodeBits.bytes(graph.numNodes()), "a visit of " + graph.numNodes() + " nodes");
    return new NodeBits(graph.numNodes());
  }

  static void proveOffsets(Graph graph, NodeCursor cursor, Progress progress) {
    StoredCursor.proveOffsets(
        cursor,
        () -> {
          progress.start("checking offsets", "nodes", graph.numNodes());
          return new Pace(progress::advance);
        });
  }

  static long checkNode(long node, Graph graph) {
    if (node < 0 || node >= graph.numNodes()) {
      throw new IndexOutOfBoundsException(
          "no node " + node + " in a graph of " + graph.numNodes() + " nodes");
    }
    return node;
  }
}
