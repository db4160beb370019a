package dev.bitloom.graph.rank;

import dev.bitloom.graph.internal.array.Best;
import dev.bitloom.graph.internal.array.BigLongs;
import java.util.Objects;

/** What {@link PageRank} has found. Immutable. */
public final class Scores {
  private final long nodes;
  private final BigLongs scores;
  private final int iterations;
  private final double errorBound;

  Scores(long nodes, BigLongs scores, int iterations, double errorBound) {
    this.nodes = nodes;
    this.scores = scores;
    this.iterations = iterations;
    this.errorBound = errorBound;
  }

  /** Returns a node's score. The scores add up to 1. */
  public double of(long node) {
    return scores.getDouble(Objects.checkIndex(node, nodes));
  }

  /** Returns up to this many nodes, by falling score and then by id. */
  public long[] top(int count) {
    return Best.of(nodes, node -> Best.key(of(node)), count);
  }

  /** Returns how many scans improved the scores. */
  public int iterations() {
    return iterations;
  }

  /** Returns a bound on the sum of the scores' absolute errors. */
  public double errorBound() {
    return errorBound;
  }
}
