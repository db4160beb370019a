package dev.bitloom.webgraph;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.NodeCursor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Random access through one cursor for each thread. A cursor for each copy of a graph would not do:
 * the split iterators of {@code Transform.compose} share a graph without copying it.
 */
final class Seeker {
  private final Graph graph;
  private final long nodes;

  /** Whether an outdegree costs less than its list, which is often asked for next. */
  private final boolean storesOutdegrees;

  private final OutdegreeTable outdegrees;

  /** Weak, so that a thread does not keep the files of a forgotten graph mapped. */
  @SuppressWarnings("ThreadLocalUsage") // Each graph needs its own.
  private final ThreadLocal<WeakReference<NodeCursor>> cursors = new ThreadLocal<>();

  /** Spares one thread the look-up. If two claim it at once, the loser makes a cursor again. */
  private @Nullable Owned owned;

  private record Owned(Thread thread, NodeCursor cursor) {}

  Seeker(Graph graph) {
    this.graph = graph;
    this.nodes = graph.numNodes();
    this.storesOutdegrees = graph instanceof BvGraph stored && stored.layout() == Layout.STANDARD;
    this.outdegrees =
        new OutdegreeTable(this::readOutdegree, nodes, Runtime.getRuntime().maxMemory());
  }

  /** Returns this thread's cursor, on a node. */
  NodeCursor at(long node) {
    NodeCursor cursor = cursorFor(node);
    if (cursor.node() != node) {
      cursor.seek(node);
    }
    return cursor;
  }

  int outdegree(long node) {
    NodeCursor cursor = cursorFor(node);
    return cursor.node() == node ? cursor.outdegree() : outdegrees.get(node);
  }

  private int readOutdegree(long node) {
    return storesOutdegrees ? cursorFor(node).outdegreeOf(node) : at(node).outdegree();
  }

  private NodeCursor cursorFor(long node) {
    if (node < 0 || node >= nodes) {
      throw noNode(node, nodes);
    }
    Owned first = owned;
    return first != null && first.thread() == Thread.currentThread() ? first.cursor() : another();
  }

  private NodeCursor another() {
    if (owned == null) {
      Owned first = new Owned(Thread.currentThread(), graph.cursor());
      owned = first;
      return first.cursor();
    }
    WeakReference<NodeCursor> known = cursors.get();
    NodeCursor cursor = known == null ? null : known.get();
    if (cursor == null) {
      cursor = graph.cursor();
      cursors.set(new WeakReference<>(cursor));
    }
    return cursor;
  }

  /** Returns the kind of exception that {@code BVGraph} throws. */
  static IllegalArgumentException noNode(long node, long nodes) {
    return new IllegalArgumentException("no node " + node + " in a graph of " + nodes);
  }
}
