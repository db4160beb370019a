package dev.bitloom.graph.order;

import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.store.Places;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongUnaryOperator;

/**
 * An order of some or all of a graph's nodes, which can be edited. Inserting and moving take
 * amortised O(log n) time; deleting, comparing and stepping take O(1). It needs 24 bytes for each
 * node of the graph, and is not safe to edit while another thread uses it.
 *
 * <p>An id that the graph does not have causes {@link IndexOutOfBoundsException}. A node that is
 * not in the order when it must be, or the reverse, causes {@link IllegalArgumentException}. Either
 * leaves the order as it was.
 */
public final class NodeOrder {
  /** Stands for no node, before the first and after the last. */
  public static final long NONE = -1;

  private final long numNodes;
  private final TaggedRing ring;
  private long size;

  private NodeOrder(long numNodes, boolean full) {
    if (numNodes < 0) {
      throw new IllegalArgumentException("a graph cannot have " + numNodes + " nodes");
    }
    Heap.require(
        (double) numNodes * TaggedRing.BYTES_PER_ITEM, "an order of " + numNodes + " nodes");
    this.numNodes = numNodes;
    this.ring = new TaggedRing(numNodes, full);
    this.size = full ? numNodes : 0;
  }

  /** Returns an order that holds none of a graph's nodes yet. */
  public static NodeOrder empty(long numNodes) {
    return new NodeOrder(numNodes, false);
  }

  /** Returns an order that holds all of a graph's nodes, by increasing id. */
  public static NodeOrder identity(long numNodes) {
    return new NodeOrder(numNodes, true);
  }

  /** Returns how many nodes the graph has, in the order or not. */
  public long numNodes() {
    return numNodes;
  }

  /** Returns how many nodes are in the order. */
  public long size() {
    return size;
  }

  /** Tells whether a node is in the order. */
  public boolean contains(long node) {
    return ring.contains(Objects.checkIndex(node, numNodes));
  }

  /**
   * Returns a negative number if {@code a} comes before {@code b}, a positive one if after, or 0.
   */
  public int compare(long a, long b) {
    return Long.compare(ring.tag(member(a)), ring.tag(member(b)));
  }

  /** Returns the first node, or {@link #NONE} if the order is empty. */
  public long first() {
    return nodeOrNone(ring.next(ring.head));
  }

  /** Returns the last node, or {@link #NONE} if the order is empty. */
  public long last() {
    return nodeOrNone(ring.previous(ring.head));
  }

  /** Returns the node after this one, or {@link #NONE}. */
  public long next(long node) {
    return nodeOrNone(ring.next(member(node)));
  }

  /** Returns the node before this one, or {@link #NONE}. */
  public long previous(long node) {
    return nodeOrNone(ring.previous(member(node)));
  }

  /** Adds a node right after an anchor, or at the front if the anchor is {@link #NONE}. */
  public void insertAfter(long anchor, long node) {
    if (contains(node)) {
      throw new IllegalArgumentException("node " + node + " is already in the order; move it");
    }
    ring.insertAfter(place(anchor), node);
    size++;
  }

  /**
   * Moves a node to right after an anchor, or to the front if the anchor is {@link #NONE}. Moving a
   * node after itself changes nothing.
   */
  public void moveAfter(long anchor, long node) {
    long place = place(anchor);
    if (member(node) != place) {
      ring.remove(node);
      ring.insertAfter(place, node);
    }
  }

  /** Takes a node out of the order. It may be inserted again. */
  public void delete(long node) {
    ring.remove(member(node));
    size--;
  }

  /**
   * Returns the permutation that maps each node's id to its position, from 0. Nodes that are not in
   * the order come last, by increasing id. It takes 8 bytes for each node, and ignores later edits.
   */
  public LongUnaryOperator permutation() {
    long count = numNodes;
    Heap.require((double) count * Long.BYTES, "a permutation of " + count + " nodes");
    BigLongs positions = new BigLongs(count);
    long position = 0;
    for (long node = ring.next(ring.head); node != ring.head; node = ring.next(node)) {
      positions.set(node, position++);
    }
    for (long node = 0; position < count; node++) {
      if (!ring.contains(node)) {
        positions.set(node, position++);
      }
    }
    return node -> positions.get(Objects.checkIndex(node, count));
  }

  /**
   * Writes the {@link #permutation} as the text that {@code bitloom permute} reads: line i holds
   * node i's new id. The file appears, or is replaced, in one step.
   */
  public void savePermutation(Path file) throws IOException {
    try (StagedFile staged = StagedFile.of(Places.end(file), file)) {
      LongUnaryOperator permutation = permutation();
      TextOutput text = new TextOutput(staged.out());
      for (long node = 0; node < numNodes; node++) {
        text.number(permutation.applyAsLong(node)).character('\n');
      }
      text.flush();
      staged.commit();
    }
  }

  private long member(long node) {
    if (!contains(node)) {
      throw new IllegalArgumentException("node " + node + " is not in the order; insert it first");
    }
    return node;
  }

  private long place(long anchor) {
    return anchor == NONE ? ring.head : member(anchor);
  }

  private long nodeOrNone(long item) {
    return item == ring.head ? NONE : item;
  }
}
