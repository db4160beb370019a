package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Seeks;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.search.DepthFirstSearch;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/**
 * Depth-first visits of one graph, on one thread and without recursion. Nodes are discovered and
 * finished in the order of a recursive visit that takes the lowest successor first.
 *
 * <p>Each visit starts afresh, reads a list at most once, and takes under 7 bytes for each node of
 * the graph; twice that past 2 billion nodes. It throws {@link NotEnoughHeapException} at once if
 * they do not fit, and {@link java.util.concurrent.CancellationException} if it is interrupted.
 */
public final class DepthFirstVisit {
  /**
   * Hears the events of a visit. One that returns a value ends the visit at once, with that value
   * as its result. A root is its own parent.
   *
   * @param <R> the type of the result
   */
  public interface Listener<R> {
    /** Reports a node the first time that it is reached, with its depth below its root. */
    default Optional<R> discover(long node, long parent, long depth) {
      return Optional.empty();
    }

    /**
     * Reports an arc that closes a cycle: its target is discovered and not finished. These come
     * right after the discovery of their source.
     */
    default Optional<R> backArc(long source, long target) {
      return Optional.empty();
    }

    /** Reports a node whose descendants are all finished. */
    default Optional<R> finish(long node, long parent) {
      return Optional.empty();
    }
  }

  private final Graph graph;
  private Progress progress = Progress.NONE;

  private DepthFirstVisit(Graph graph) {
    this.graph = graph;
  }

  /** Prepares visits of a graph. Labels play no part. */
  public static DepthFirstVisit of(Graph graph) {
    return new DepthFirstVisit(graph);
  }

  /** Sets who hears of the nodes that are done. Each visit is a stage. */
  public DepthFirstVisit progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Visits from each root in turn, unless an earlier one has led to it.
   *
   * @return the result of the event that ended the visit early, if one did
   * @throws IndexOutOfBoundsException if a root is not a node, before anything is visited
   */
  public <R> Optional<R> visit(long[] roots, Listener<R> listener) {
    for (long root : roots) {
      Visits.checkNode(root, graph);
    }
    return visit(index -> roots[(int) index], roots.length, Progress.UNKNOWN, listener);
  }

  /** Visits the whole graph, with every node for a root, by increasing id. */
  public <R> Optional<R> visit(Listener<R> listener) {
    Seeks.warnOfLongChains(graph, progress);
    return visit(node -> node, graph.numNodes(), graph.numNodes(), listener);
  }

  private <R> Optional<R> visit(
      LongUnaryOperator roots, long count, long total, Listener<R> listener) {
    long nodes = graph.numNodes();
    Heap.require(
        DepthFirstSearch.stackBytes(nodes) + 2 * NodeBits.bytes(nodes),
        "a depth-first visit of " + nodes + " nodes");
    Interrupts.check();
    NodeCursor cursor = Sweep.arcsOf(graph).cursor();
    Visits.proveOffsets(graph, cursor, progress);
    progress.start(Visits.STAGE, "nodes", total);
    Pace pace = new Pace(progress::advance);
    Search<R> search = new Search<>(nodes, cursor, listener, pace);
    long next = 0;
    while (next < count && search.search(roots.applyAsLong(next))) {
      next++;
    }
    pace.flush();
    return search.result;
  }

  private static final class Search<R> extends DepthFirstSearch {
    Optional<R> result = Optional.empty();
    private final NodeCursor cursor;
    private final Listener<R> listener;
    private final Pace pace;
    private final NodeBits discovered;
    private final NodeBits finished;
    private long depth;

    Search(long nodes, NodeCursor cursor, Listener<R> listener, Pace pace) {
      super(nodes);
      this.cursor = cursor;
      this.listener = listener;
      this.pace = pace;
      this.discovered = new NodeBits(nodes);
      this.finished = new NodeBits(nodes);
    }

    @Override
    protected boolean isVisited(long node) {
      return discovered.contains(node);
    }

    @Override
    protected void enter(long node, long parent) {
      discovered.add(node);
      if (ends(listener.discover(node, parent, depth++))) {
        return;
      }
      pace.step();
      cursor.seek(node);
      long[] successors = cursor.successors();
      for (int i = cursor.outdegree() - 1; i >= 0; i--) {
        long target = successors[i];
        if (!discovered.contains(target)) {
          defer(target);
        } else if (!finished.contains(target) && ends(listener.backArc(node, target))) {
          return;
        }
      }
    }

    @Override
    protected void leave(long node, long parent) {
      finished.add(node);
      depth--;
      ends(listener.finish(node, parent));
    }

    private boolean ends(Optional<R> answer) {
      if (answer.isPresent()) {
        result = answer;
        stop();
      }
      return answer.isPresent();
    }
  }
}
