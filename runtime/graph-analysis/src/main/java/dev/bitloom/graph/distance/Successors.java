package dev.bitloom.graph.distance;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.job.Interrupts;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to any node's list: from a graph, or from a copy of it in the heap that threads
 * share.
 */
final class Successors {
  private final @Nullable NodeCursor cursor;
  private final int[] starts;

  /** The array that holds the list, and where in it the list is. */
  long[] array;

  int from;
  int to;

  private Successors(@Nullable NodeCursor cursor, int[] starts, long[] array) {
    this.cursor = cursor;
    this.starts = starts;
    this.array = array;
  }

  /** Returns the memory of a copy, which is infinite if arrays cannot hold it. */
  static double bytes(Graph graph) {
    return Math.max(graph.numNodes(), graph.numArcs()) > BvShape.MAX_OUTDEGREE
        ? Double.POSITIVE_INFINITY
        : (double) graph.numNodes() * Integer.BYTES + (double) graph.numArcs() * Long.BYTES;
  }

  static Supplier<Successors> of(Graph graph, boolean copied) {
    if (!copied) {
      return () -> new Successors(graph.cursor(), new int[0], new long[0]);
    }
    int[] starts = new int[(int) graph.numNodes() + 1];
    LongArrayList targets = new LongArrayList((int) graph.numArcs());
    for (BatchCursor batch = graph.batches(); batch.next(); Interrupts.check()) {
      int[] own = batch.starts();
      for (int i = 1; i <= batch.nodes(); i++) {
        starts[(int) batch.firstNode() + i] = targets.size() + own[i] - own[0];
      }
      targets.addElements(targets.size(), batch.targets(), own[0], own[batch.nodes()] - own[0]);
    }
    return () -> new Successors(null, starts, targets.elements());
  }

  void moveTo(long node) {
    if (cursor == null) {
      from = starts[(int) node];
      to = starts[(int) node + 1];
    } else {
      cursor.seek(node);
      array = cursor.successors();
      to = cursor.outdegree();
    }
  }
}
