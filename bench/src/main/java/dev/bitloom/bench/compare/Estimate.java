package dev.bitloom.bench.compare;

import java.util.List;
import java.util.Locale;

/**
 * A measured number.
 *
 * @param error half the width of its 95% interval, as a fraction of the value
 */
record Estimate(double value, double error) {
  /** Returns the median, which a neighbour's burst of work does not move. */
  static Estimate median(List<Double> samples) {
    double median = middle(samples);
    double spread = middle(samples.stream().map(x -> Math.abs(x - median)).toList());
    // 1.48 makes a deviation of that spread, 1.25 an error of the median, and 1.96 a 95% bound.
    return new Estimate(median, 1.48 * 1.25 * 1.96 * spread / Math.sqrt(samples.size()) / median);
  }

  private static double middle(List<Double> samples) {
    List<Double> sorted = samples.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  static Estimate geometricMean(List<Estimate> all) {
    double logs = all.stream().mapToDouble(each -> Math.log(each.value)).sum();
    double squares = all.stream().mapToDouble(each -> each.error * each.error).sum();
    return new Estimate(Math.exp(logs / all.size()), Math.sqrt(squares) / all.size());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f ± %.2f", value, value * error);
  }
}
