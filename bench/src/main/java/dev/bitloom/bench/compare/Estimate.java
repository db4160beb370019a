package dev.bitloom.bench.compare;

import java.util.List;
import java.util.Locale;

/**
 * A measured number.
 *
 * @param error half the width of its 95% interval, as a fraction of the value
 */
record Estimate(double value, double error) {
  Estimate over(Estimate other) {
    return new Estimate(value / other.value, Math.hypot(error, other.error));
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
