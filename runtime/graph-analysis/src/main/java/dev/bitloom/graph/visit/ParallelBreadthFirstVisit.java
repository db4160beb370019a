package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.job.Workers;
import java.util.function.IntConsumer;

/**
 * Breadth-first visits of one graph, with several threads following the arcs of each level. The
 * nodes are reported on the calling thread, by distance and then by id, whatever the threads.
 *
 * <p>Nodes stay visited until {@link #reset}. Interrupting the calling thread ends a visit with
 * {@link java.util.concurrent.CancellationException}. A visit that throws leaves some unreported
 * nodes visited. No thread outlives a visit.
 */
public final class ParallelBreadthFirstVisit {
  /** The nodes that a thread takes at a time. A level with no more wakes no other thread. */
  private static final int SHARE = 256;

  /** Hears of each node that a visit reaches. */
  @FunctionalInterface
  public interface Listener {
    /** Reports a node, and how many arcs lead to it from the nearest root. */
    void discover(long node, long distance);
  }

  private final Graph graph;
  private int threads;
  private Progress progress;
  private final NodeBits visited;
  private PerWorker<Explorer> explorers;
  private final Level current = new Level();
  private final Level scratch = new Level();
  private boolean running;

  /**
   * Prepares visits.
   *
   * @deprecated use {@link #of}
   */
  @Deprecated
  public ParallelBreadthFirstVisit(Graph graph, int threads, Progress progress) {
    this.graph = graph;
    this.threads = Workers.checkThreads(threads);
    this.progress = progress;
    this.visited = Visits.newMarks(graph);
    this.explorers = explorers(graph, threads, visited);
  }

  private static PerWorker<Explorer> explorers(Graph graph, int threads, NodeBits visited) {
    return new PerWorker<>(threads, () -> new Explorer(graph.cursor(), visited));
  }

  /**
   * Prepares visits of a graph.
   *
   * @throws NotEnoughHeapException if the heap cannot hold a bit for each node
   */
  public static ParallelBreadthFirstVisit of(Graph graph) {
    return new ParallelBreadthFirstVisit(
        graph, Runtime.getRuntime().availableProcessors(), Progress.NONE);
  }

  /** Sets how many threads may work, the calling one included. The default is one for each core. */
  public ParallelBreadthFirstVisit threads(int threads) {
    checkIdle();
    this.threads = Workers.checkThreads(threads);
    this.explorers = explorers(graph, this.threads, visited);
    return this;
  }

  /** Sets who hears of the nodes that are done. Each visit is a stage. */
  public ParallelBreadthFirstVisit progress(Progress progress) {
    checkIdle();
    this.progress = progress;
    return this;
  }

  /** Visits all that the roots lead to. */
  public void visit(long[] roots, Listener listener) {
    visit(roots, Long.MAX_VALUE, listener);
  }

  /**
   * Visits the nodes within a distance of the roots. Roots that are already visited are skipped.
   *
   * @throws IndexOutOfBoundsException if a root is not a node, before anything is visited
   * @throws IllegalStateException if called from a listener of this same object
   */
  public void visit(long[] roots, long maxDistance, Listener listener) {
    checkIdle();
    if (maxDistance < 0) {
      throw new IllegalArgumentException("a distance cannot be negative: " + maxDistance);
    }
    for (long root : roots) {
      Visits.checkNode(root, graph);
    }
    Visits.proveOffsets(graph, explorers.get(0).cursor, progress);
    running = true;
    try (Workers workers = new Workers(threads)) {
      Interrupts.check();
      progress.start(Visits.STAGE, "nodes", Progress.UNKNOWN);
      current.clear();
      for (long root : roots) {
        if (visited.add(root)) {
          current.add(root);
        }
      }
      for (long distance = 0; current.size() > 0; distance++) {
        report(distance, listener);
        if (distance == maxDistance) {
          progress.advance(current.size());
          break;
        }
        workers.run((current.size() + SHARE - 1) / SHARE, this::explore);
        current.clear();
        explorers.forEach(explorer -> current.drain(explorer.found));
      }
    } finally {
      explorers.forEach(explorer -> explorer.found.clear());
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

  private void report(long distance, Listener listener) {
    current.sort(graph.numNodes(), scratch);
    for (long i = 0; i < current.size(); i++) {
      listener.discover(current.get(i), distance);
    }
  }

  private void explore(int worker, long share) {
    Explorer explorer = explorers.get(worker);
    long from = share * SHARE;
    long to = Math.min(current.size(), from + SHARE);
    explorer.cursor.seekEach(current.block(from), Level.offset(from), (int) (to - from), explorer);
    progress.advance(to - from);
  }

  private void checkIdle() {
    if (running) {
      throw new IllegalStateException(
          "a visit is under way; use a second ParallelBreadthFirstVisit inside its listener");
    }
  }

  private static final class Explorer implements IntConsumer {
    final Level found = new Level();
    final NodeCursor cursor;
    private final NodeBits visited;

    Explorer(NodeCursor cursor, NodeBits visited) {
      this.cursor = cursor;
      this.visited = visited;
    }

    /** Follows the arcs of the node that the cursor is on. */
    @Override
    public void accept(int index) {
      long[] successors = cursor.successors();
      for (int i = 0, outdegree = cursor.outdegree(); i < outdegree; i++) {
        if (visited.addAtomically(successors[i])) {
          found.add(successors[i]);
        }
      }
    }
  }
}
