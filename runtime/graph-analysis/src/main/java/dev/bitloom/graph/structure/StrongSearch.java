package dev.bitloom.graph.structure;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;

/**
 * Tarjan's search for strong components, with Pearce's single number for each node. It has no
 * recursion, and reads each list once.
 *
 * <p>When a node is entered, its arcs to visited nodes count at once. Its other successors are
 * bound to become its descendants, so they only wait on a stack. A node may wait there many times,
 * and only its highest place matters: when the stack is full, the others are dropped.
 */
final class StrongSearch {
  private final long nodes;
  private final NodeCursor cursor;
  private final Progress progress;
  private final Pace pace;

  /**
   * 0 for a node that is not visited; the lowest index that it is known to reach, while its
   * component is open; and then that component's label, which counts down from the number of nodes.
   */
  private final Ids marks;

  /** Twice a node that waits, or twice a node to return to plus 1. */
  private final Ids stack;

  private final long capacity;

  /** The nodes that have been left, and whose component is open. */
  private final Ids open;

  /** The nodes that reach an index below their own. */
  private final NodeBits lowered;

  private long height;
  private long openCount;
  private long index = 1;
  private long label;

  StrongSearch(Graph graph, Progress progress) {
    this.nodes = graph.numNodes();
    this.cursor = graph.cursor();
    this.progress = progress;
    this.pace = new Pace(progress::advance);
    this.marks = new Ids(nodes, nodes);
    this.capacity = capacity(nodes);
    this.stack = new Ids(capacity, 2 * nodes);
    this.open = new Ids(nodes, nodes);
    this.lowered = new NodeBits(nodes);
    this.label = nodes;
  }

  /** No node is on the stack twice after it is cleared out, so a third of it is then free. */
  private static long capacity(long nodes) {
    return nodes + nodes / 2 + 2;
  }

  static double bytes(long nodes) {
    return 2 * Ids.bytes(nodes, nodes)
        + 1.5 * Ids.bytes(nodes, nodes < Long.MAX_VALUE / 2 ? 2 * nodes : nodes)
        + 2 * NodeBits.bytes(nodes);
  }

  /** Returns a label below the number of nodes for each node. */
  Ids run() {
    progress.start("searching", "nodes", nodes);
    for (long root = 0; root < nodes; root++) {
      if (marks.get(root) == 0) {
        search(root);
      }
    }
    pace.flush();
    for (long node = 0; node < nodes; node++) {
      marks.set(node, marks.get(node) - 1);
    }
    return marks;
  }

  private void search(long root) {
    long current = root;
    enter(root);
    while (height > 0) {
      long entry = stack.get(--height);
      long node = entry >>> 1;
      if ((entry & 1) != 0) {
        leave(current);
        lower(node, marks.get(current));
        current = node;
      } else if (marks.get(node) == 0) {
        stack.set(height++, 2 * current + 1);
        current = node;
        enter(node);
      }
    }
    leave(root);
  }

  private void enter(long node) {
    long least = index;
    marks.set(node, index++);
    cursor.seek(node);
    long[] successors = cursor.successors();
    // The lowest successor ends up on top, which makes many seeks steps of a scan.
    for (int i = cursor.outdegree() - 1; i >= 0; i--) {
      long mark = marks.get(successors[i]);
      if (mark != 0) {
        least = Math.min(least, mark);
      } else {
        if (height == capacity) {
          clearOut();
        }
        stack.set(height++, 2 * successors[i]);
      }
    }
    lower(node, least);
    pace.step();
  }

  private void lower(long node, long mark) {
    if (mark < marks.get(node)) {
      marks.set(node, mark);
      lowered.add(node);
    }
  }

  /** A closed component gives its indices back, so they always stay below the labels. */
  private void leave(long node) {
    if (lowered.contains(node)) {
      open.set(openCount++, node);
      return;
    }
    long own = marks.get(node);
    while (openCount > 0 && marks.get(open.get(openCount - 1)) >= own) {
      marks.set(open.get(--openCount), label);
    }
    marks.set(node, label--);
    index = own;
  }

  private void clearOut() {
    NodeBits waiting = new NodeBits(nodes);
    long kept = height;
    for (long at = height - 1; at >= 0; at--) {
      long entry = stack.get(at);
      if ((entry & 1) != 0 || (marks.get(entry >>> 1) == 0 && waiting.add(entry >>> 1))) {
        stack.set(--kept, entry);
      }
    }
    Interrupts.check();
    height -= kept;
    for (long at = 0; at < height; at++) {
      stack.set(at, stack.get(kept + at));
    }
  }
}
