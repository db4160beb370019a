package dev.bitloom.graph.distance;

import java.util.Arrays;

/**
 * For each distance t, how many ordered pairs of nodes (x, y) have a path from x to y of at most t
 * arcs. A node is at distance 0 from itself, so the first value is the number of nodes. Immutable.
 *
 * <p>The statistics equal those of WebGraph's class of this name. The exception is a function with
 * no pair beyond distance 0, as of a graph with no nodes or no arcs: no statistic is NaN, and each
 * method says what it gives.
 */
public final class NeighbourhoodFunction {
  private static final double USUAL_FRACTION = 0.9;

  private final long[] counts;
  private final double[] values;

  private NeighbourhoodFunction(long[] counts, double[] values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a neighbourhood function needs a value for distance 0");
    }
    for (int t = 0; t < values.length; t++) {
      boolean falls =
          t == 0 ? values[0] < 0 : values[t] < values[t - 1] || counts[t] < counts[t - 1];
      if (falls || !Double.isFinite(values[t])) {
        throw new IllegalArgumentException(
            "a neighbourhood function is finite, not negative and never falls, but this one is "
                + values[t]
                + " at distance "
                + t);
      }
    }
    if (counts[0] == 0 && values[values.length - 1] > 0) {
      throw new IllegalArgumentException(
          "the value at distance 0 is the number of nodes, and with no nodes there are no pairs");
    }
    this.counts = counts;
    this.values = values;
  }

  /** Returns the function with these counts, from distance 0 on. */
  public static NeighbourhoodFunction of(long... pairs) {
    return new NeighbourhoodFunction(
        pairs.clone(), Arrays.stream(pairs).asDoubleStream().toArray());
  }

  /** Returns the function with these estimates, from distance 0 on. */
  public static NeighbourhoodFunction ofEstimates(double... pairs) {
    return new NeighbourhoodFunction(
        Arrays.stream(pairs).mapToLong(Math::round).toArray(), pairs.clone());
  }

  /** Returns the values by distance. Estimates are rounded, to at most {@link Long#MAX_VALUE}. */
  public long[] toLongs() {
    return counts.clone();
  }

  /** Returns the values by distance. Counts past 2<sup>53</sup> are rounded. */
  public double[] toDoubles() {
    return values.clone();
  }

  /** Returns the number of nodes. */
  public long numNodes() {
    return counts[0];
  }

  /** Returns the last distance listed: the diameter if counted, a lower bound if estimated. */
  public int maxDistance() {
    return values.length - 1;
  }

  /** Returns how many pairs have a path, those of a node with itself included. */
  public double reachablePairs() {
    return values[maxDistance()];
  }

  /** Returns the share of the reachable pairs within each distance; with no pairs, 1. */
  public double[] cumulativeDistribution() {
    double all = reachablePairs();
    return Arrays.stream(values).map(pairs -> all == 0 ? 1 : pairs / all).toArray();
  }

  /** Returns the share of the reachable pairs at each distance; with no pairs, 1 at distance 0. */
  public double[] probabilityMass() {
    double[] within = cumulativeDistribution();
    double[] mass = new double[within.length];
    Arrays.setAll(mass, t -> t == 0 ? within[0] : within[t] - within[t - 1]);
    return mass;
  }

  /** Returns the mean distance of the reachable pairs, zeros included; 0 with no arcs. */
  public double averageDistance() {
    return moment(1);
  }

  /**
   * Returns the least distance that more than half of all n<sup>2</sup> pairs are within. It is
   * infinite unless more than half are reachable, and 0 with no nodes.
   */
  public double medianDistance() {
    double half = 0.5 * numNodes() * numNodes();
    for (int t = 0; t < values.length; t++) {
      if (values[t] > half) {
        return t;
      }
    }
    return numNodes() == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Returns the {@linkplain #effectiveDiameter(double) effective diameter} at 0.9. */
  public double effectiveDiameter() {
    return effectiveDiameter(USUAL_FRACTION);
  }

  /**
   * Returns the distance that a fraction of the reachable pairs are within, by linear
   * interpolation; 0 with no arcs. As in WebGraph the function is taken to be 0 at distance -1, so
   * the result is negative if the pairs at distance 0 exceed the fraction.
   *
   * @throws IllegalArgumentException unless {@code 0 <= fraction <= 1}
   */
  public double effectiveDiameter(double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException("the fraction must be from 0 to 1, not " + fraction);
    }
    if (hasNoPaths()) {
      return 0;
    }
    double[] within = cumulativeDistribution();
    int t = 0;
    while (within[t] < fraction) {
      t++;
    }
    return t + (fraction * reachablePairs() - values[t]) / pairsAt(t);
  }

  /**
   * Returns the harmonic mean of the distances of all pairs of distinct nodes, reachable or not. It
   * is infinite with no arcs, and 0 with fewer than two nodes.
   */
  public double harmonicDiameter() {
    double reciprocals = 0;
    for (int t = 1; t < values.length; t++) {
      reciprocals += pairsAt(t) / t;
    }
    return numNodes() < 2 ? 0 : (double) numNodes() * (numNodes() - 1) / reciprocals;
  }

  /** Returns the variance of the reachable pairs' distances over their mean; 0 with no arcs. */
  public double spid() {
    double mean = moment(1);
    return mean == 0 ? 0 : (moment(2) - mean * mean) / mean;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NeighbourhoodFunction that
        && Arrays.equals(counts, that.counts)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(counts);
  }

  private boolean hasNoPaths() {
    return reachablePairs() == values[0];
  }

  private double pairsAt(int t) {
    return t == 0 ? values[0] : values[t] - values[t - 1];
  }

  /** Returns the first or second moment of the distances. */
  private double moment(int order) {
    double[] mass = probabilityMass();
    double sum = 0;
    for (int t = 1; t < mass.length; t++) {
      sum += mass[t] * t * (order == 2 ? t : 1);
    }
    return sum;
  }
}
