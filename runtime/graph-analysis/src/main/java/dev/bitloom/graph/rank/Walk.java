package dev.bitloom.graph.rank;

import dev.bitloom.graph.internal.scan.Sweep;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Where a walk goes when it follows no arc. */
record Walk(
    long nodes,
    double alpha,
    @Nullable LongToDoubleFunction weights,
    double total,
    PageRank.Dangling rule) {
  /** The iterations grow as 1 / (1 - alpha), and here are some hundred thousand. */
  static final double MAX_ALPHA = 0.9999;

  static Walk of(
      long nodes,
      double alpha,
      @Nullable LongToDoubleFunction weights,
      PageRank.Dangling rule,
      Sweep sweep) {
    double total =
        weights == null
            ? (double) nodes
            : sweep.sum(
                piece ->
                    LongStream.range(piece.from(), piece.to())
                        .mapToDouble(node -> checked(weights, node))
                        .sum());
    if (nodes > 0 && !(total >= Double.MIN_NORMAL && Double.isFinite(total))) {
      throw new IllegalArgumentException(
          "the preference's weights must add up to a finite number above 0, not " + total);
    }
    return new Walk(nodes, alpha, weights, total, rule);
  }

  private static double checked(LongToDoubleFunction weights, long node) {
    double weight = weights.applyAsDouble(node);
    if (!(weight >= 0)) {
      throw new IllegalArgumentException(
          "the weight of node " + node + " is " + weight + "; it must be 0 or more");
    }
    return weight;
  }

  /**
   * Returns what nodes get in one step other than through arcs, given the score of the dangling
   * ones. The scores add up to 1.
   */
  Jumps jumps(double dangling) {
    double anywhere = rule == PageRank.Dangling.UNIFORM ? alpha * dangling : 0;
    double preferred = 1 - alpha + alpha * dangling - anywhere;
    return weights == null
        ? new Jumps(null, 0, (preferred + anywhere) / nodes)
        : new Jumps(weights, preferred / total, anywhere / nodes);
  }

  double preference(long node) {
    return (weights == null ? 1 : weights.applyAsDouble(node)) / total;
  }

  record Jumps(@Nullable LongToDoubleFunction weights, double perWeight, double perNode) {
    double to(long node) {
      return weights == null ? perNode : perNode + perWeight * weights.applyAsDouble(node);
    }
  }
}
