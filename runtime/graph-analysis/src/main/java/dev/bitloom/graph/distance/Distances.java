package dev.bitloom.graph.distance;

/** What {@link ExactDistances} or {@link HyperBall} has found. Immutable. */
public final class Distances {
  private final NeighbourhoodFunction function;
  private final double relativeStandardError;
  private final NodeSums sums;
  private final int slices;

  Distances(
      NeighbourhoodFunction function, double relativeStandardError, NodeSums sums, int slices) {
    this.slices = slices;
    this.function = function;
    this.relativeStandardError = relativeStandardError;
    this.sums = sums;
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
   * Returns in how many slices {@linkplain HyperBall#memory HyperBall ran}, on which its estimates
   * depend; otherwise 1.
   */
  public int slices() {
    return slices;
  }

  /**
   * Returns the sum of 1 / d(y, node) over all other nodes y. Distances run <em>to</em> the node,
   * along the arcs, so a node that many paths lead to ranks high. For distances from the node, use
   * the transposed graph.
   *
   * @throws IllegalStateException if the run was not asked for centralities
   */
  public double harmonicCentrality(long node) {
    return sums.harmonic(node);
  }

  /**
   * Returns 1 over the sum of d(y, node), over the nodes y that have a path to the node; or 0 if no
   * other has.
   *
   * @throws IllegalStateException if the run was not asked for closeness
   */
  public double closeness(long node) {
    return sums.closeness(node);
  }

  /**
   * Returns how many nodes have a path to a node, itself included. For how many it has a path to,
   * use the transposed graph.
   *
   * @throws IllegalStateException if the run was not asked for closeness
   */
  public double reachable(long node) {
    return sums.reachable(node);
  }
}
