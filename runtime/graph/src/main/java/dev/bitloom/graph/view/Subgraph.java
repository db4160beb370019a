package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.scale.Pace;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Objects;

/**
 * A view of some nodes of a graph and the arcs between them. It copies nothing.
 *
 * <p>The nodes keep their order and are numbered from 0: node i here is {@code nodes().select(i)}
 * in the whole graph, and member x there is {@code nodes().rank(x)} here.
 */
public final class Subgraph implements Graph {
  private static final long NONE = -1;

  private final Graph whole;
  private final NodeSet nodes;
  private volatile long arcs = NONE;

  private Subgraph(Graph whole, NodeSet nodes) {
    this.whole = whole;
    this.nodes = nodes;
  }

  /**
   * Returns the subgraph that a set of nodes induces.
   *
   * @throws IllegalArgumentException if the set was made for a graph of another size
   */
  public static Subgraph of(Graph graph, NodeSet nodes) {
    if (nodes.numNodes() != graph.numNodes()) {
      throw new IllegalArgumentException(
          "the set is for a graph of " + nodes.numNodes() + " nodes, not " + graph.numNodes());
    }
    return new Subgraph(graph, nodes);
  }

  /** Returns the nodes, by their ids in the whole graph. */
  public NodeSet nodes() {
    return nodes;
  }

  @Override
  public long numNodes() {
    return nodes.size();
  }

  /** Returns the number of arcs, which the first call counts with a scan of the view. */
  @Override
  public long numArcs() {
    long count = arcs;
    if (count == NONE) {
      count = 0;
      Pace pace = new Pace(Progress.NONE);
      for (NodeCursor cursor = cursor(); cursor.next(); pace.step()) {
        count += cursor.outdegree();
      }
      arcs = count;
    }
    return count;
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    Objects.checkFromToIndex(from, to, numNodes());
    return new Cursor(from, to);
  }

  private final class Cursor implements NodeCursor {
    private final NodeCursor source = whole.cursor();
    private final long end;
    private long following;
    private long node = NONE;
    private long[] successors = LongArrays.EMPTY_ARRAY;
    private int outdegree;

    Cursor(long from, long to) {
      this.following = from;
      this.end = to;
    }

    @Override
    public boolean next() {
      if (following >= end) {
        node = NONE;
        outdegree = 0;
        return false;
      }
      seek(following);
      return true;
    }

    @Override
    public void seek(long target) {
      source.seek(nodes.select(target));
      node = target;
      following = target + 1;
      successors = LongArrays.grow(successors, (int) Math.min(source.outdegree(), numNodes()), 0);
      outdegree = keepMembers(source.successors(), source.outdegree());
    }

    private int keepMembers(long[] list, int length) {
      int kept = 0;
      long rank = NONE;
      // The least member that is not below the last successor; those before it need no look-up.
      long member = NONE;
      for (int i = 0; i < length; i++) {
        long successor = list[i];
        if (successor > member) {
          rank = successor == member + 1 ? rank + 1 : nodes.rank(successor);
          if (rank == nodes.size()) {
            break;
          }
          member = nodes.select(rank);
        }
        if (successor == member) {
          successors[kept++] = rank;
        }
      }
      return kept;
    }

    @Override
    public long node() {
      return node;
    }

    @Override
    public int outdegree() {
      return outdegree;
    }

    @Override
    public long[] successors() {
      return successors;
    }
  }
}
