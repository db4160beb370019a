package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.view.Neighbours;
import dev.bitloom.graph.view.NodeSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches around a few nodes, on one thread. Time and memory grow with what a search touches, and
 * not with the graph. Interrupting the thread ends one with {@link
 * java.util.concurrent.CancellationException}.
 *
 * <pre>{@code
 * long[] path = ShortestPaths.of(graph).transpose(transpose).between(from, to);
 * }</pre>
 */
public final class ShortestPaths {
  private final Graph graph;
  private @Nullable Graph transpose;
  private Progress progress = Progress.NONE;

  private ShortestPaths(Graph graph) {
    this.graph = graph;
  }

  /** Prepares searches in a graph. */
  public static ShortestPaths of(Graph graph) {
    return new ShortestPaths(graph);
  }

  /**
   * Gives the graph's transpose, so that {@link #between} searches from both ends.
   *
   * @throws IllegalArgumentException if a {@linkplain Neighbours#checkTranspose quick check} finds
   *     that it is another graph's
   */
  public ShortestPaths transpose(Graph transpose) {
    Neighbours.checkTranspose(graph, transpose);
    this.transpose = transpose;
    return this;
  }

  /** Sets who hears of the nodes that are done. */
  public ShortestPaths progress(Progress progress) {
    this.progress = Objects.requireNonNull(progress);
    return this;
  }

  /**
   * Returns the nodes of a path with the fewest arcs, both ends included, or none if there is no
   * path.
   *
   * @throws IndexOutOfBoundsException if an end is not a node
   */
  public long[] between(long from, long to) {
    Visits.checkNode(to, graph);
    Reach ahead = new Reach(graph, progress, from);
    Reach behind = new Reach(transpose == null ? graph : transpose, progress, to);
    Pace pace = start();
    long met = from == to ? from : Reach.NONE;
    // The two sets share no node until now, so the first that they do is on a shortest path.
    while (met == Reach.NONE && ahead.frontier() > 0 && behind.frontier() > 0) {
      boolean forwards = transpose == null || ahead.frontier() <= behind.frontier();
      Reach other = forwards ? behind : ahead;
      met = (forwards ? ahead : behind).grow(node -> other.parent(node) != Reach.NONE, pace);
    }
    pace.flush();
    if (met == Reach.NONE) {
      return new long[0];
    }
    LongArrayList path = LongArrayList.wrap(LongArrays.reverse(ahead.wayBack(met).toLongArray()));
    path.popLong();
    path.addAll(checked(behind.wayBack(met)));
    return path.toLongArray();
  }

  /** These arcs were found in the transpose, which only a sample has vouched for. */
  private LongArrayList checked(LongArrayList way) {
    NodeCursor cursor = graph.cursor();
    for (int i = 1; i < way.size(); i++) {
      cursor.seek(way.getLong(i - 1));
      if (Arrays.binarySearch(cursor.successors(), 0, cursor.outdegree(), way.getLong(i)) < 0) {
        throw new IllegalArgumentException(
            "the transpose belongs to another graph: this one has no arc from "
                + cursor.node()
                + " to "
                + way.getLong(i));
      }
    }
    return way;
  }

  /**
   * Returns some nodes, and all that they reach within so many arcs.
   *
   * @throws IndexOutOfBoundsException if one is not a node
   */
  public NodeSet within(long distance, long... nodes) {
    if (distance < 0) {
      throw new IllegalArgumentException("a distance must be 0 or more, not " + distance);
    }
    Reach reach = new Reach(graph, progress, nodes);
    Pace pace = start();
    for (long left = distance; left > 0 && reach.frontier() > 0; left--) {
      reach.grow(node -> false, pace);
    }
    pace.flush();
    return reach.all();
  }

  private Pace start() {
    Interrupts.check();
    progress.start(Visits.STAGE, "nodes", Progress.UNKNOWN);
    return new Pace(progress::advance);
  }
}
