package dev.bitloom.bench.compare;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What was measured of one {@link Side}.
 *
 * @param nanos the mean time of a run in each round
 * @param bytes the least bytes allocated for a run, or NaN if that was not measured
 */
record Timing(List<Double> nanos, double bytes) {
  double median() {
    return Estimate.median(nanos).value();
  }

  /** Returns how many times as long as another side this one took, round by round. */
  Estimate over(Timing other) {
    return Estimate.median(
        IntStream.range(0, nanos.size()).mapToObj(i -> nanos.get(i) / other.nanos.get(i)).toList());
  }
}
