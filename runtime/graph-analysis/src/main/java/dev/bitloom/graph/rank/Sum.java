package dev.bitloom.graph.rank;

/** A sum that carries its own rounding error along, as Kahan's does. */
final class Sum {
  private double value;
  private double excess;

  void add(double term) {
    double corrected = term - excess;
    double next = value + corrected;
    excess = (next - value) - corrected;
    value = next;
  }

  double value() {
    return value - excess;
  }
}
