package dev.bitloom.graph.distance;

import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.decoded.Successors;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Workers;
import java.util.function.Supplier;

/**
 * What is known of the distances from each node, in one direction. The <em>opposite</em> is the
 * same for the reversed arcs, and is this very object if the graph is undirected.
 *
 * <p>A node is <em>open</em> while its upper bound exceeds the longest distance found. A longer one
 * must run from a node that is open here to one that is open in the opposite. So an upper bound has
 * to hold only for the distances to those, and it stays true as they become fewer.
 */
final class Bounds {
  final Supplier<Successors> lists;
  private final Successors successors;
  private final Condensation components;
  private final boolean forward;
  private final long nodes;
  private final Pace pace;
  private final Ids upper;

  /** The greatest distance to the root of an opposite visit, and the sum: these guide choices. */
  private final Ids lower;

  private final BigLongs sums;

  /** The distance to each node from the pivot of its component. */
  private final Ids fromPivot;

  /** One more than the distance to each node of the last visit, and 0 for all others. */
  private final Ids marks;

  /** The marked nodes, nearest first. */
  private final Ids queue;

  private long marked;

  Bounds(Supplier<Successors> lists, Condensation components, boolean forward, Workers workers) {
    this.lists = lists;
    this.successors = lists.get();
    this.components = components;
    this.forward = forward;
    this.nodes = components.nodes;
    this.pace = new Pace(amount -> workers.checkRunning());
    this.upper = new Ids(nodes, nodes);
    this.lower = new Ids(nodes, nodes);
    this.sums = new BigLongs(nodes);
    this.fromPivot = new Ids(nodes, nodes);
    this.marks = new Ids(nodes, nodes);
    this.queue = new Ids(nodes, nodes);
    for (long node = 0; node < nodes; node++, pace.step()) {
      upper.set(node, nodes - 1);
    }
  }

  static double bytes(long nodes) {
    return 5 * Ids.bytes(nodes, nodes) + (double) Long.BYTES * nodes;
  }

  long upper(long node) {
    return upper.get(node);
  }

  long lower(long node) {
    return lower.get(node);
  }

  long sum(long node) {
    return sums.get(node);
  }

  int degree(long node) {
    successors.moveTo(node);
    return successors.to - successors.from;
  }

  /** Returns the node at a place, in an order in which no arc leads to a later component. */
  long sinksFirst(long place) {
    return components.member(forward ? nodes - 1 - place : place);
  }

  void tighten(long node, long bound) {
    upper.set(node, Math.min(upper.get(node), bound));
  }

  /** Visits the component of its pivot. */
  void setPivot(long pivot) {
    spread(pivot, true);
    for (long at = 0; at < marked; at++) {
      fromPivot.set(queue.get(at), distance(queue.get(at)));
    }
  }

  /** Visits all that a root leads to. The opposite may visit at the same time. */
  void visit(long root, Bounds opposite) {
    spread(root, false);
    for (long node = 0; node < nodes; node++, pace.step()) {
      long distance = distance(node);
      if (distance > 0) {
        opposite.lower.set(node, Math.max(opposite.lower.get(node), distance));
        opposite.sums.set(node, opposite.sums.get(node) + distance);
      }
    }
  }

  /** Returns the last visit's farthest node. */
  long farthest() {
    return queue.get(marked - 1);
  }

  /** Returns a node's distance in the last visit, or -1. */
  long distance(long node) {
    return marks.get(node) - 1;
  }

  /**
   * Bounds the last visit's root. If the opposite had the same root, that bounds its whole
   * component, whose nodes reach just what the root does.
   */
  void learn(Bounds opposite, long longest) {
    long last = marked - 1;
    while (last > 0 && opposite.upper(queue.get(last)) <= longest) {
      last--;
    }
    long radius = distance(queue.get(last));
    long root = queue.get(0);
    tighten(root, radius);
    if (opposite.queue.get(0) == root) {
      long label = components.of(root);
      for (long node = 0; node < nodes; node++, pace.step()) {
        if (components.of(node) == label) {
          tighten(node, opposite.distance(node) + radius);
        }
      }
    }
  }

  /**
   * Carries the bounds against the arcs, a component at a time. A node reaches all through its
   * pivot, and the pivot reaches all that lies beyond another component through any one arc into
   * it. The opposite may do the same meanwhile.
   */
  void propagate(Bounds opposite) {
    for (long start = 0, end = 0; start < nodes; start = end) {
      // The marks now belong to components: each has the best bound through an arc into it.
      unmark();
      long label = components.of(sinksFirst(start));
      long bound = 0;
      for (; end < nodes && components.of(sinksFirst(end)) == label; end++, pace.step()) {
        bound = Math.max(bound, fromPivot.get(sinksFirst(end)));
        relax(sinksFirst(end), label);
      }
      for (long at = 0; at < marked; at++) {
        bound = Math.max(bound, marks.get(queue.get(at)));
      }
      for (long at = start; at < end; at++) {
        tighten(sinksFirst(at), opposite.fromPivot.get(sinksFirst(at)) + bound);
      }
    }
  }

  private void relax(long node, long label) {
    successors.moveTo(node);
    long own = upper.get(node);
    for (int i = successors.from, end = successors.to; i < end; i++) {
      long other = components.of(successors.get(i));
      long through = 1 + upper.get(successors.get(i));
      if (other == label) {
        own = Math.min(own, through);
      } else {
        if (marks.get(other) == 0) {
          mark(other, nodes);
        }
        marks.set(other, Math.min(marks.get(other), fromPivot.get(node) + through));
      }
    }
    upper.set(node, own);
  }

  private void spread(long root, boolean withinComponent) {
    unmark();
    long label = components.of(root);
    mark(root, 1);
    for (long head = 0; head < marked; head++, pace.step()) {
      long node = queue.get(head);
      long next = marks.get(node) + 1;
      successors.moveTo(node);
      for (int i = successors.from, end = successors.to; i < end; i++) {
        long target = successors.get(i);
        if (marks.get(target) == 0 && (!withinComponent || components.of(target) == label)) {
          mark(target, next);
        }
      }
    }
  }

  private void mark(long index, long value) {
    marks.set(index, value);
    queue.set(marked++, index);
  }

  private void unmark() {
    while (marked > 0) {
      marks.set(queue.get(--marked), 0);
    }
  }
}
