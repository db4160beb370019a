package dev.bitloom.graph.distance;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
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

  /** Returns the lists of the transpose, as a copy in the heap. */
  Supplier<Successors> reversed(int nodes, Pace pace) {
    int[] places = new int[nodes + 1];
    for (int node = 0; node < nodes; node++, pace.step()) {
      moveTo(node);
      for (int i = from; i < to; i++) {
        places[(int) array[i]]++;
      }
    }
    for (int node = 0; node < nodes; node++) {
      places[node + 1] = Math.addExact(places[node + 1], places[node]);
    }
    // Each list fills from its end, which leaves its place at its start.
    long[] sources = new long[places[nodes]];
    for (int node = nodes - 1; node >= 0; node--, pace.step()) {
      moveTo(node);
      for (int i = from; i < to; i++) {
        sources[--places[(int) array[i]]] = node;
      }
    }
    return () -> new Successors(null, places, sources);
  }

  /** Tells whether another has the same list for every node. */
  boolean isSameAs(Successors other, long nodes) {
    Pace pace = new Pace();
    for (long node = 0; node < nodes; node++, pace.step()) {
      moveTo(node);
      other.moveTo(node);
      if (!Arrays.equals(array, from, to, other.array, other.from, other.to)) {
        return false;
      }
    }
    return true;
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
