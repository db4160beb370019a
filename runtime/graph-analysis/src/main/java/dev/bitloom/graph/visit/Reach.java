package dev.bitloom.graph.visit;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.view.NodeSet;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One end of a search: all nodes within some distance of its roots, and how each was reached. Its
 * memory grows with those nodes, up to an array over the whole graph.
 */
final class Reach {
  static final long NONE = -1;

  /** A hash table takes about this many times as much for each node as the array. */
  private static final int SPARSE = 16;

  private final long nodes;
  private final NodeCursor cursor;

  /** Each node's parent plus one, or 0. */
  private Long2LongOpenHashMap few = new Long2LongOpenHashMap();

  private @Nullable Ids many;
  private LongArrayList level = new LongArrayList();

  Reach(Graph graph, Progress progress, long... roots) {
    nodes = graph.numNodes();
    cursor = graph.cursor();
    for (long root : roots) {
      add(Visits.checkNode(root, graph), root);
    }
    Visits.proveOffsets(graph, cursor, progress);
  }

  /** Returns how many nodes are at the greatest distance so far. */
  int frontier() {
    return level.size();
  }

  /** Returns the node that one was reached from: itself for a root, or {@link #NONE}. */
  long parent(long node) {
    return (many == null ? few.get(node) : many.get(node)) - 1;
  }

  private boolean add(long node, long parent) {
    if (parent(node) != NONE) {
      return false;
    } else if (many == null && few.size() > nodes / SPARSE) {
      Heap.require(Ids.bytes(nodes, nodes), "a search of " + nodes + " nodes");
      Ids all = new Ids(nodes, nodes);
      few.long2LongEntrySet()
          .fastForEach(entry -> all.set(entry.getLongKey(), entry.getLongValue()));
      many = all;
      few = new Long2LongOpenHashMap();
    }
    if (many == null) {
      few.put(node, parent + 1);
    } else {
      many.set(node, parent + 1);
    }
    return level.add(node);
  }

  /**
   * Goes one arc further, until it finds a new node that passes a test. Returns that, or {@link
   * #NONE}.
   */
  long grow(LongPredicate goal, Pace pace) {
    LongArrayList last = level;
    level = new LongArrayList();
    Arrays.sort(last.elements(), 0, last.size());
    for (int i = 0; i < last.size(); i++, pace.step()) {
      cursor.seek(last.getLong(i));
      long[] successors = cursor.successors();
      for (int arc = 0; arc < cursor.outdegree(); arc++) {
        if (add(successors[arc], cursor.node()) && goal.test(successors[arc])) {
          return successors[arc];
        }
      }
    }
    return NONE;
  }

  /** Returns the nodes from one that was reached back to its root. */
  LongArrayList wayBack(long node) {
    LongArrayList way = new LongArrayList();
    way.add(node);
    for (long at = node; parent(at) != at; at = parent(at)) {
      way.add(parent(at));
    }
    return way;
  }

  NodeSet all() {
    return many == null
        ? NodeSet.of(nodes, few.keySet().toLongArray())
        : NodeSet.matching(nodes, node -> parent(node) != NONE);
  }
}
