package dev.bitloom.bench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was measured of one {@link Side}.
 *
 * @param nanos the mean time of a run in each iteration
 * @param checksum what its first run returned
 * @param bytes the bytes allocated for a run, or NaN for Rust
 */
record Timing(List<Double> nanos, long checksum, double bytes) {
  Timing and(Timing other) {
    List<Double> all = Stream.concat(nanos.stream(), other.nanos.stream()).toList();
    return new Timing(all, checksum, Math.min(bytes, other.bytes));
  }

  /** Returns the median, which a neighbour's burst of work does not move, and its error. */
  Estimate estimate() {
    double[] sorted = nanos.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double median = median(sorted);
    double spread = median(Arrays.stream(sorted).map(x -> Math.abs(x - median)).sorted().toArray());
    // 1.48 makes a deviation of that spread, 1.25 an error of the median, and 1.96 a 95% bound.
    return new Estimate(median, 1.48 * 1.25 * 1.96 * spread / Math.sqrt(sorted.length) / median);
  }

  private static double median(double[] sorted) {
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
