package dev.bitloom.graph.internal.search;

import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.job.Interrupts;

/**
 * The stack of a depth-first search that has no recursion, and reads each list once. A subclass
 * keeps the marks and goes over the arcs, so that no arc costs a virtual call of its own.
 *
 * <p>When a node is entered, its arcs to visited nodes count at once. Its other successors are
 * bound to become its descendants, so they only wait on a stack. A node may wait there many times,
 * and only its highest place matters: when the stack is full, the others are dropped.
 */
public abstract class DepthFirstSearch {
  private final long nodes;

  /** Twice a node that waits, or twice a node to return to plus 1. */
  private final Ids stack;

  private final long capacity;
  private long height;
  private boolean stopped;

  /** Allocates the stack. */
  protected DepthFirstSearch(long nodes) {
    this.nodes = nodes;
    // No node is on the stack twice after it is cleared out, so a third of it is then free.
    this.capacity = nodes + nodes / 2 + 2;
    this.stack = new Ids(capacity, 2 * nodes);
  }

  /** Returns the memory of the stack. */
  public static double stackBytes(long nodes) {
    return 1.5 * Ids.bytes(nodes, nodes < Long.MAX_VALUE / 2 ? 2 * nodes : nodes)
        + NodeBits.bytes(nodes);
  }

  /** Tells whether a node has been entered. */
  protected abstract boolean isVisited(long node);

  /** Marks a node, and defers its successors that are not visited. A root is its own parent. */
  protected abstract void enter(long node, long parent);

  /** Hears that all of a node's descendants have been left. */
  protected abstract void leave(long node, long parent);

  /** Searches from a root, unless it is visited. Returns false if the search has been stopped. */
  public final boolean search(long root) {
    if (isVisited(root)) {
      return !stopped;
    }
    long current = root;
    enter(root, root);
    while (height > 0 && !stopped) {
      long entry = stack.get(--height);
      long next = entry >>> 1;
      if ((entry & 1) != 0) {
        leave(current, next);
        current = next;
      } else if (!isVisited(next)) {
        stack.set(height++, 2 * current + 1);
        enter(next, current);
        current = next;
      }
    }
    if (!stopped) {
      leave(root, root);
    }
    return !stopped;
  }

  /** Lets a successor wait. The last one to be deferred is the first to be entered. */
  protected final void defer(long node) {
    if (height == capacity) {
      clearOut();
    }
    stack.set(height++, 2 * node);
  }

  /** Ends the search for good. */
  protected final void stop() {
    stopped = true;
  }

  private void clearOut() {
    NodeBits waiting = new NodeBits(nodes);
    long kept = height;
    for (long at = height - 1; at >= 0; at--) {
      long entry = stack.get(at);
      if ((entry & 1) != 0 || (!isVisited(entry >>> 1) && waiting.add(entry >>> 1))) {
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
