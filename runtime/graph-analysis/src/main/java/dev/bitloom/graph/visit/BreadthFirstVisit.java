package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import java.util.Optional;

/**
 * Breadth-first visits of one graph, on one thread. It keeps one bit for each node and the queue;
 * parents and distances are worked out on the way, and events allocate nothing.
 *
 * <p>Nodes stay visited from one visit to the next, until {@link #reset}, so a loop over all roots
 * covers the graph once. Interrupting the thread ends a visit with {@link
 * java.util.concurrent.CancellationException}.
 */
public final class BreadthFirstVisit {
  /** The order in which the nodes at one distance have their arcs followed. */
  public enum Order {
    /** The order of discovery, as in a textbook and in webgraph-rs. */
    QUEUE,

    /** Increasing ids, which a compressed graph reads faster. The distances are the same. */
    INCREASING
  }

  /** Prunes a visit. */
  @FunctionalInterface
  public interface Filter {
    /** Prunes nothing. */
    Filter ALL = (node, parent, distance) -> true;

    /**
     * Tells whether to follow an arc, or to start from a root, which is its own parent. A refused
     * arc causes no event, and another arc may still lead to its node.
     *
     * @param distance the distance that the node gets if this arc discovers it
     */
    boolean accepts(long node, long parent, long distance);
  }

  private final Graph graph;
  private Order order;
  private Progress progress;
  private final NodeCursor cursor;
  private final NodeBits visited;
  private final Level current = new Level();
  private final Level next = new Level();
  private Pace pace = new Pace();
  private boolean running;

  /**
   * Prepares visits in {@link Order#QUEUE} order, with no progress reports.
   *
   * @deprecated use {@link #of}
   */
  @Deprecated
  public BreadthFirstVisit(Graph graph) {
    this(graph, Order.QUEUE, Progress.NONE);
  }

  /**
   * Prepares visits.
   *
   * @deprecated use {@link #of}
   */
  @Deprecated
  public BreadthFirstVisit(Graph graph, Order order, Progress progress) {
    this.graph = graph;
    this.order = order;
    this.progress = progress;
    this.visited = Visits.newMarks(graph);
    this.cursor = graph.cursor();
  }

  /**
   * Prepares visits of a graph.
   *
   * @throws NotEnoughHeapException if the heap cannot hold a bit for each node
   */
  public static BreadthFirstVisit of(Graph graph) {
    return new BreadthFirstVisit(graph);
  }

  /** Sets the order within a distance. The default is {@link Order#QUEUE}. */
  public BreadthFirstVisit order(Order order) {
    checkIdle();
    this.order = order;
    return this;
  }

  /** Sets who hears of the nodes that are done. Each visit is a stage. */
  public BreadthFirstVisit progress(Progress progress) {
    checkIdle();
    this.progress = progress;
    return this;
  }

  /** Visits all that one root leads to, and returns the result of the event that ended it. */
  public <R> Optional<R> visit(long root, Visitor<R> visitor) {
    return visit(new long[] {root}, Filter.ALL, visitor);
  }

  /** Visits all that the roots lead to, and returns the result of the event that ended it. */
  public <R> Optional<R> visit(long[] roots, Visitor<R> visitor) {
    return visit(roots, Filter.ALL, visitor);
  }

  /**
   * Visits all that the roots lead to, along the arcs that a filter accepts. The roots all have
   * distance 0; those that are already visited are skipped.
   *
   * @return the result of the event that ended the visit early, if one did
   * @throws IndexOutOfBoundsException if a root is not a node, before anything is visited
   * @throws IllegalStateException if called from an event of this same object
   */
  public <R> Optional<R> visit(long[] roots, Filter filter, Visitor<R> visitor) {
    checkIdle();
    for (long root : roots) {
      Visits.checkNode(root, graph);
    }
    Visits.proveOffsets(graph, cursor, progress);
    running = true;
    try {
      current.clear();
      next.clear();
      Optional<R> result = discoverRoots(roots, filter, visitor);
      if (next.size() == 0) {
        return result;
      }
      for (long distance = 1; result.isEmpty() && next.size() > 0; distance++) {
        result = discoverLevel(distance, filter, visitor);
      }
      pace.flush();
      if (result.isEmpty()) {
        visitor.end();
      }
      return result;
    } finally {
      running = false;
    }
  }

  /** Tells whether a node has been discovered since the last {@link #reset}. */
  public boolean isVisited(long node) {
    return visited.contains(Visits.checkNode(node, graph));
  }

  /** Makes every node unvisited, and keeps the memory for the next visit. */
  public void reset() {
    checkIdle();
    visited.clear();
  }

  private <R> Optional<R> discoverRoots(long[] roots, Filter filter, Visitor<R> visitor) {
    for (long root : roots) {
      if (!visited.contains(root) && filter.accepts(root, root, 0)) {
        if (next.size() == 0) {
          Interrupts.check();
          progress.start(Visits.STAGE, "nodes", Progress.UNKNOWN);
          pace = new Pace(progress::advance);
          visitor.start();
        }
        visited.add(root);
        next.add(root);
        Optional<R> result = visitor.discover(root, root, 0);
        if (result.isPresent()) {
          return result;
        }
      }
    }
    return Optional.empty();
  }

  private <R> Optional<R> discoverLevel(long distance, Filter filter, Visitor<R> visitor) {
    current.clear();
    current.drain(next);
    if (order == Order.INCREASING) {
      current.sort(graph.numNodes(), next);
    }
    for (long i = 0; i < current.size(); i++) {
      if (i % StoredCursor.GROUP == 0 && cursor instanceof StoredCursor stored) {
        // The events have an order, so this takes only the first half of seekEach.
        int at = Level.offset(i);
        stored.prefetch(
            current.block(i), at, at + (int) Math.min(StoredCursor.GROUP, current.size() - i));
      }
      long parent = current.get(i);
      cursor.seek(parent);
      Optional<R> result = followArcs(parent, distance, filter, visitor);
      if (result.isPresent()) {
        return result;
      }
      pace.step();
    }
    return Optional.empty();
  }

  /** Apart from the seek, so that the JIT compiler has room to inline the events here. */
  private <R> Optional<R> followArcs(
      long parent, long distance, Filter filter, Visitor<R> visitor) {
    long[] successors = cursor.successors();
    for (int i = 0, outdegree = cursor.outdegree(); i < outdegree; i++) {
      long node = successors[i];
      if (filter.accepts(node, parent, distance)) {
        Optional<R> result;
        if (visited.add(node)) {
          next.add(node);
          result = visitor.discover(node, parent, distance);
        } else {
          result = visitor.revisit(node, parent);
        }
        if (result.isPresent()) {
          return result;
        }
      }
    }
    return Optional.empty();
  }

  private void checkIdle() {
    if (running) {
      throw new IllegalStateException(
          "a visit is under way; use a second BreadthFirstVisit inside its events");
    }
  }
}
