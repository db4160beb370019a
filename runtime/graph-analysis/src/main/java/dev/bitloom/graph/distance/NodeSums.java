package dev.bitloom.graph.distance;

import dev.bitloom.graph.internal.array.BigLongs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is added up for each node, over the nodes that reach it. Only those sums that are wanted are
 * kept.
 */
abstract class NodeSums {
  private final long nodes;
  final @Nullable BigLongs reciprocals;
  final @Nullable BigLongs distances;

  /** How many other nodes reach each. */
  final @Nullable BigLongs others;

  /** Which sums to keep. */
  record Wanted(boolean harmonic, boolean closeness) {
    double bytes(long nodes) {
      return (double) nodes * Long.BYTES * ((harmonic ? 1 : 0) + (closeness ? 2 : 0));
    }
  }

  private NodeSums(long nodes, Wanted wanted) {
    this.nodes = nodes;
    this.reciprocals = wanted.harmonic() ? new BigLongs(nodes) : null;
    this.distances = wanted.closeness() ? new BigLongs(nodes) : null;
    this.others = wanted.closeness() ? new BigLongs(nodes) : null;
  }

  /** Returns what an entry of one of the arrays stands for. */
  abstract double value(long entry, boolean reciprocal);

  final double harmonic(long node) {
    return value(entry(reciprocals, node, "centralities"), true);
  }

  final double closeness(long node) {
    double sum = value(entry(distances, node, "closeness"), false);
    return sum == 0 ? 0 : 1 / sum;
  }

  final double reachable(long node) {
    return 1 + value(entry(others, node, "closeness"), false);
  }

  private long entry(@Nullable BigLongs sums, long node, String option) {
    if (sums == null) {
      throw new IllegalStateException("these values were not kept; set " + option + "(true) first");
    }
    return sums.get(Objects.checkIndex(node, nodes));
  }

  /** Sums of estimates. One thread at a time may add to a node's. */
  static final class Estimated extends NodeSums {
    Estimated(long nodes, Wanted wanted) {
      super(nodes, wanted);
    }

    /** Records that this many more nodes are at a distance from a node. */
    void add(long node, double count, int distance) {
      add(reciprocals, node, count / distance);
      add(distances, node, count * distance);
      add(others, node, count);
    }

    private static void add(@Nullable BigLongs sums, long node, double amount) {
      if (sums != null) {
        sums.setDouble(node, sums.getDouble(node) + amount);
      }
    }

    @Override
    double value(long entry, boolean reciprocal) {
      return Double.longBitsToDouble(entry);
    }
  }

  /**
   * Sums of counts. Reciprocals are in fixed point, where the order in which threads add makes no
   * difference.
   */
  static final class Counted extends NodeSums {
    /** What stands for 1: the largest power of two that leaves room for a 1 from every node. */
    private final long one;

    Counted(long nodes, Wanted wanted) {
      super(nodes, wanted);
      one = 1L << (Long.numberOfLeadingZeros(nodes | 1) - 1);
    }

    /** Records that this many more nodes are at a distance from a node. Any thread may call it. */
    void add(long node, int count, int distance) {
      if (reciprocals != null) {
        reciprocals.addAtomically(node, count * ((one + distance / 2) / distance));
      }
      if (distances != null && others != null) {
        distances.addAtomically(node, (long) count * distance);
        others.addAtomically(node, count);
      }
    }

    @Override
    double value(long entry, boolean reciprocal) {
      return reciprocal ? (double) entry / one : (double) entry;
    }
  }
}
