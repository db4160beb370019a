package dev.bitloom.model;

/**
 * The shortest code for equally likely values below a bound.
 *
 * @param bound how many values there are
 */
public record MinimalBinaryCode(long bound) implements CodeDefinition {
  /** Checks that the bound is positive. */
  public MinimalBinaryCode {
    if (bound < 1) {
      throw new IllegalArgumentException("the bound must be at least 1, not " + bound);
    }
  }

  /** Returns the length of the shorter codewords for a positive bound. */
  public static int width(long bound) {
    return 63 - Long.numberOfLeadingZeros(bound);
  }

  /** Returns how many values have the shorter codewords; the others take one bit more. */
  public static long shortCount(long bound) {
    return (2L << width(bound)) - bound;
  }

  /** Returns the length of the codeword for a value from 0 to {@code bound - 1}. */
  public static int length(long value, long bound) {
    return width(bound) + (value < shortCount(bound) ? 0 : 1);
  }

  @Override
  public long maxValue() {
    return bound - 1;
  }

  @Override
  public String toString() {
    return "minimalBinary(" + bound + ")";
  }
}
