package dev.bitloom.graph.distance;

import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What {@link ExactDistances} or {@link HyperBall} has found. Immutable. */
public final class Distances {
  private final NeighbourhoodFunction function;
  private final double relativeStandardError;
  private final @Nullable LongToDoubleFunction centralities;

  Distances(
      NeighbourhoodFunction function,
      double relativeStandardError,
      @Nullable LongToDoubleFunction centralities) {
    this.function = function;
    this.relativeStandardError = relativeStandardError;
    this.centralities = centralities;
  }

  /** Returns the neighbourhood function, which has the statistics. */
  public NeighbourhoodFunction function() {
    return function;
  }

  /** Returns the relative standard error of each value of the function, or 0 if it is exact. */
  public double relativeStandardError() {
    return relativeStandardError;
  }

  /**
   * Returns the sum of 1 / d(y, node) over all other nodes y. Distances run <em>to</em> the node,
   * along the arcs, so a node that many paths lead to ranks high. For distances from the node, use
   * the transposed graph.
   *
   * @throws IllegalStateException if the run was not asked for centralities
   */
  public double harmonicCentrality(long node) {
    if (centralities == null) {
      throw new IllegalStateException("no centralities were kept; set centralities(true) first");
    }
    return centralities.applyAsDouble(Objects.checkIndex(node, function.numNodes()));
  }
}
