package dev.bitloom.graph.view;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.Heap;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.sux4j.bits.SparseRank;
import it.unimi.dsi.sux4j.bits.SparseSelect;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * An immutable set of a graph's nodes, in Elias-Fano form: about {@code 3 + log2(numNodes / size)}
 * bits for each member. Safe to share.
 */
public final class NodeSet {
  /** The most bits that sux4j's structures hold in one of their arrays, less a margin. */
  private static final double MAX_BITS = 0x1p37 - 0x1p12;

  private final long numNodes;
  private final long size;
  private final SparseRank ranks;
  private final SparseSelect members;

  /** Asks for each member once, in increasing order. */
  NodeSet(long numNodes, long size, LongSupplier increasing) {
    double lowBits = size == 0 ? 0 : 63 - Long.numberOfLeadingZeros(numNodes / size);
    // With no members there are no low bits, and so there would be an upper bit for every node.
    long universe = size == 0 ? 1 : numNodes;
    String job = "a set of " + size + " nodes";
    Heap.require(size * (lowBits + 4) / Byte.SIZE, job);
    if (size * Math.max(lowBits, 3) > MAX_BITS) {
      throw new IllegalArgumentException(job + " is past the limit of 16 GiB for one array");
    }
    this.numNodes = numNodes;
    this.size = size;
    this.ranks = new SparseRank(universe, size, take(size, increasing));
    this.members = ranks.getSelect();
  }

  /**
   * Returns the set of the given nodes, which may come in any order and more than once.
   *
   * @param numNodes how many nodes the graph has
   * @throws IndexOutOfBoundsException if the graph does not have one of them
   */
  public static NodeSet of(long numNodes, long... nodes) {
    checkCount(numNodes);
    long[] sorted = nodes.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (long node : sorted) {
      Objects.checkIndex(node, numNodes);
      if (distinct == 0 || node != sorted[distinct - 1]) {
        sorted[distinct++] = node;
      }
    }
    return new NodeSet(numNodes, distinct, Arrays.stream(sorted).iterator()::nextLong);
  }

  /**
   * Returns the set of the nodes that pass a test, without listing them in memory.
   *
   * @param numNodes how many nodes the graph has
   * @param test is asked up to twice about each node, and must give the same answer
   */
  public static NodeSet matching(long numNodes, LongPredicate test) {
    checkCount(numNodes);
    long size = LongStream.range(0, numNodes).filter(test).count();
    PrimitiveIterator.OfLong nodes = LongStream.range(0, numNodes).filter(test).iterator();
    NodeSet set = new NodeSet(numNodes, size, () -> expect(nodes, true).nextLong());
    expect(nodes, false);
    return set;
  }

  /** Returns how many nodes the graph has, members or not. */
  public long numNodes() {
    return numNodes;
  }

  /** Returns how many members there are. */
  public long size() {
    return size;
  }

  /** Tells whether a node is a member. */
  public boolean contains(long node) {
    long rank = rank(Objects.checkIndex(node, numNodes));
    return rank < size && members.select(rank) == node;
  }

  /** Returns how many members are below a node, which may be from 0 to {@link #numNodes}. */
  public long rank(long node) {
    Objects.checkFromToIndex(0, node, numNodes);
    return size == 0 ? 0 : ranks.rank(node);
  }

  /** Returns the member that has this many members below it. */
  public long select(long rank) {
    return members.select(Objects.checkIndex(rank, size));
  }

  void checkFits(Graph graph) {
    if (numNodes != graph.numNodes()) {
      throw new IllegalArgumentException(
          "the set is for a graph of " + numNodes + " nodes, not " + graph.numNodes());
    }
  }

  private static void checkCount(long numNodes) {
    if (numNodes < 0) {
      throw new IllegalArgumentException("a graph cannot have " + numNodes + " nodes");
    }
  }

  private static PrimitiveIterator.OfLong expect(PrimitiveIterator.OfLong nodes, boolean more) {
    if (nodes.hasNext() != more) {
      throw new IllegalArgumentException("the test gave two different answers about one node");
    }
    return nodes;
  }

  private static LongIterator take(long count, LongSupplier values) {
    return new LongIterator() {
      private long taken;

      @Override
      public boolean hasNext() {
        return taken < count;
      }

      @Override
      public long nextLong() {
        taken++;
        return values.getAsLong();
      }
    };
  }
}
