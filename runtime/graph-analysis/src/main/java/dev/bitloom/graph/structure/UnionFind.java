package dev.bitloom.graph.structure;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Sweep;

/**
 * Joins the ends of every arc, on many threads. A node's parent is never above it, so there are no
 * cycles, and a parent that is read late is still in the same tree.
 */
final class UnionFind {
  private final long nodes;
  private final Ids parents;

  UnionFind(long nodes) {
    this.nodes = nodes;
    this.parents = new Ids(nodes, nodes);
  }

  /** Returns the least node of each node's component. */
  Ids run(Sweep sweep) {
    sweep.overNodes(
        piece -> {
          for (long node = piece.from(); node < piece.to(); node++) {
            parents.set(node, node);
          }
        });
    sweep.overArcs(
        "joining components",
        (piece, batch) -> {
          while (batch.next()) {
            join(batch);
          }
        });
    Pace pace = new Pace();
    for (long node = 0; node < nodes; node++, pace.step()) {
      parents.set(node, parents.get(parents.get(node)));
    }
    return parents;
  }

  private void join(BatchCursor batch) {
    int[] starts = batch.starts();
    long[] targets = batch.targets();
    for (int i = 0, count = batch.nodes(); i < count; i++) {
      long root = find(batch.firstNode() + i);
      int end = starts[i + 1];
      for (int at = parents.firstOther(targets, starts[i], end, root);
          at < end;
          at = parents.firstOther(targets, at + 1, end, root)) {
        root = union(root, targets[at]);
      }
    }
  }

  /** Returns a node of both their trees. */
  private long union(long one, long other) {
    long low = one;
    long high = other;
    while (true) {
      long first = find(low);
      long second = find(high);
      low = Math.min(first, second);
      high = Math.max(first, second);
      if (low == high) {
        return low;
      }
      long found = parents.exchange(high, high, low);
      if (found == high) {
        return low;
      }
      high = found;
    }
  }

  /**
   * Halves the path on the way. That changes only nodes that are roots no more, so it needs no
   * exchange.
   */
  private long find(long start) {
    long node = start;
    for (long parent = parents.get(node); parent != node; parent = parents.get(node)) {
      long above = parents.get(parent);
      if (above == parent) {
        return parent;
      }
      parents.set(node, above);
      node = above;
    }
    return node;
  }
}
