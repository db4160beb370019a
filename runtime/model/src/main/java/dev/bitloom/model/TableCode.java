package dev.bitloom.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A canonical prefix code: codewords are assigned in order of length, then of value. */
public final class TableCode implements CodeDefinition {
  /** The most values that a table may have. */
  public static final int MAX_VALUES = 4096;

  /** The most bits that a codeword may have. */
  public static final int MAX_LENGTH = 56;

  private final int[] lengths;

  /**
   * Defines a code from the codeword lengths of the values 0, 1, 2 and so on.
   *
   * @throws IllegalArgumentException past a limit, or if no prefix code has these lengths
   */
  public TableCode(List<Integer> lengths) {
    this.lengths = lengths.stream().mapToInt(Integer::intValue).toArray();
    if (lengths.isEmpty() || lengths.size() > MAX_VALUES) {
      throw new IllegalArgumentException(
          "a table needs from 1 to " + MAX_VALUES + " lengths, not " + lengths.size());
    }
    long unused = 1L << MAX_LENGTH;
    for (int length : lengths) {
      if (length < 1 || length > MAX_LENGTH) {
        throw new IllegalArgumentException(
            "a length must be from 1 to " + MAX_LENGTH + ", not " + length);
      }
      unused -= 1L << (MAX_LENGTH - length);
      if (unused < 0) {
        throw new IllegalArgumentException(
            "the lengths break Kraft's inequality (the sum of 2^-length is more than 1), so no"
                + " prefix code has them; lengthen some codewords");
      }
    }
  }

  /** Returns the codeword lengths of the values 0, 1, 2 and so on. */
  public List<Integer> lengths() {
    return Arrays.stream(lengths).boxed().toList();
  }

  int length(int value) {
    return lengths[value];
  }

  /** Returns each value's codeword, with its first bit as the most significant of its length. */
  public long[] codewords() {
    long[] next = new long[MAX_LENGTH + 2];
    for (int length : lengths) {
      next[length + 1]++;
    }
    for (int length = 2; length <= MAX_LENGTH; length++) {
      next[length] = (next[length - 1] + next[length]) << 1;
    }
    long[] codewords = new long[lengths.length];
    for (int value = 0; value < codewords.length; value++) {
      codewords[value] = next[lengths[value]]++;
    }
    return codewords;
  }

  @Override
  public long maxValue() {
    return lengths.length - 1L;
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public boolean equals(@Nullable Object other) {
    return other instanceof TableCode that && Arrays.equals(lengths, that.lengths);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(lengths);
  }

  @Override
  public String toString() {
    return lengths().stream().map(String::valueOf).collect(Collectors.joining(",", "table(", ")"));
  }
}
