package dev.bitloom.webgraph;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One of WebGraph's graphs, of which each cursor reads its own copy. */
final class PeerGraph implements Graph {
  private static final long UNKNOWN = -1;
  private static final int MOST_PARKED = 64;

  private final ImmutableGraph source;
  private final int nodes;
  private volatile long arcs;

  /**
   * The iterators of finished ranges, by their next node. Without random access, a job of many
   * ranges would otherwise read from node 0 for each.
   */
  private final NavigableMap<Integer, NodeIterator> parked = new TreeMap<>();

  PeerGraph(ImmutableGraph source) {
    this.source = source;
    this.nodes = (int) stated(source::numNodes);
    if (nodes < 0) {
      throw new IllegalArgumentException(
          name() + " does not know its number of nodes; store it first, or load all of it");
    }
    this.arcs = stated(source::numArcs);
  }

  private static long stated(LongSupplier count) {
    try {
      return count.getAsLong();
    } catch (UnsupportedOperationException e) {
      return UNKNOWN;
    }
  }

  private String name() {
    return source.getClass().getName();
  }

  @Override
  public long numNodes() {
    return nodes;
  }

  @Override
  public long numArcs() {
    if (arcs < 0) {
      long count = 0;
      for (NodeCursor cursor = cursor(); cursor.next(); ) {
        count += cursor.outdegree();
      }
      arcs = count;
    }
    return arcs;
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    Objects.checkFromToIndex(from, to, nodes);
    return new Cursor(copy(), (int) from, (int) to);
  }

  private ImmutableGraph copy() {
    try {
      return source.copy();
    } catch (UnsupportedOperationException e) {
      if (source.randomAccess()) {
        throw e;
      }
      return source;
    }
  }

  private synchronized void park(int next, NodeIterator iterator) {
    parked.put(next, iterator);
    if (parked.size() > MOST_PARKED) {
      parked.pollFirstEntry();
    }
  }

  /** Takes the iterator that is nearest before a node, or starts one. */
  private synchronized Map.Entry<Integer, NodeIterator> takeBefore(int node) {
    Integer next = parked.floorKey(node);
    return next == null
        ? Map.entry(0, copy().nodeIterator())
        : Map.entry(next, parked.remove(next));
  }

  private final class Cursor implements NodeCursor {
    private final ImmutableGraph graph;
    private final int end;
    private @Nullable NodeIterator iterator;

    /** The node that the iterator returns next. */
    private int ahead;

    private int following;
    private int node = -1;
    private int outdegree;
    private long[] successors = {};

    /** The arcs so far of a scan from node 0 that has never jumped, or else negative. */
    private long counted;

    Cursor(ImmutableGraph graph, int from, int to) {
      this.graph = graph;
      this.following = from;
      this.end = to;
      this.counted = from == 0 ? 0 : UNKNOWN;
    }

    @Override
    public boolean next() {
      node = -1;
      outdegree = 0;
      if (following < end) {
        scanTo(following);
        counted += counted < 0 ? 0 : outdegree;
        return true;
      }
      if (iterator != null && ahead < nodes && !graph.randomAccess()) {
        park(ahead, iterator);
      }
      iterator = null;
      if (following == nodes && counted >= 0 && arcs >= 0 && counted != arcs) {
        throw new IllegalStateException(
            name() + " has " + arcs + " arcs, but a scan gave " + counted);
      }
      return false;
    }

    @Override
    public void seek(long target) {
      int at = (int) Objects.checkIndex(target, nodes);
      counted = UNKNOWN;
      if (graph.randomAccess()) {
        take(at, graph.outdegree(at), graph.successorArray(at));
      } else if (at != node) {
        scanTo(at);
      }
    }

    @Override
    public int outdegreeOf(long target) {
      int at = (int) Objects.checkIndex(target, nodes);
      if (graph.randomAccess()) {
        return graph.outdegree(at);
      }
      NodeCursor aside = cursor(at, at + 1L);
      aside.next();
      int found = aside.outdegree();
      aside.next(); // Parks the iterator for the next such call.
      return found;
    }

    private void scanTo(int target) {
      NodeIterator lists = iterator;
      iterator = null; // One that fails is in an unknown place.
      if (graph.randomAccess() && (lists == null || ahead != target)) {
        lists = target == 0 ? graph.nodeIterator() : graph.nodeIterator(target);
        ahead = target;
      } else if (lists == null || ahead > target) {
        Map.Entry<Integer, NodeIterator> nearest = takeBefore(target);
        lists = nearest.getValue();
        ahead = nearest.getKey();
      }
      for (; ahead <= target; ahead++) {
        if (!lists.hasNext() || lists.nextInt() != ahead) {
          throw new IllegalStateException(
              name() + " did not give node " + ahead + " in its turn; it may allow only one scan");
        }
      }
      take(target, lists.outdegree(), lists.successorArray());
      iterator = lists;
    }

    private void take(int owner, int count, int[] list) {
      node = -1;
      outdegree = 0;
      if (successors.length < count) {
        successors = new long[Math.max(count, 2 * successors.length)];
      }
      for (int i = 0, last = -1; i < count; last = list[i++]) {
        if (list[i] <= last || list[i] >= nodes) {
          throw new IllegalStateException(
              "node %d of %s has the successor %d, but its list must increase and stay below %d"
                  .formatted(owner, name(), list[i], nodes));
        }
        successors[i] = list[i];
      }
      node = owner;
      outdegree = count;
      following = owner + 1;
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
