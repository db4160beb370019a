package dev.bitloom.graph.order;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An order of a graph's nodes in which it compresses better, or else the given one. Immutable. */
public final class Reordering {
  private final long nodes;
  private final int @Nullable [] newIds;
  private final long bitsBefore;
  private final long bitsAfter;

  Reordering(long nodes, int @Nullable [] newIds, long bitsBefore, long bitsAfter) {
    this.nodes = nodes;
    this.newIds = newIds;
    this.bitsBefore = bitsBefore;
    this.bitsAfter = bitsAfter;
  }

  /**
   * Looks for an order.
   *
   * @deprecated use {@link OrderSearch}
   */
  @Deprecated
  public static Reordering find(Graph graph, long seed, BuildOptions options) throws IOException {
    return OrderSearch.of(graph).seed(seed).options(options).run();
  }

  /** Returns a node's new id. */
  public long newId(long node) {
    Objects.checkIndex(node, nodes);
    return newIds == null ? node : newIds[(int) node];
  }

  /** Tells whether the given order won, so that every node keeps its id. */
  public boolean isGiven() {
    return newIds == null;
  }

  /**
   * Returns the bits of the records in the given order, compressed on several threads with the
   * options that were given.
   */
  public long bitsBefore() {
    return bitsBefore;
  }

  /** Returns the bits in this order, which are no more. */
  public long bitsAfter() {
    return bitsAfter;
  }
}
