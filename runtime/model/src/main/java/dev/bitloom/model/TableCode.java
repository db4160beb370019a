package dev.bitloom.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A prefix code that lists its codewords. A value may have none. */
public final class TableCode implements CodeDefinition {
  /** The most values that a table may have. */
  public static final int MAX_VALUES = 4096;

  /** The most bits that a codeword may have. */
  public static final int MAX_LENGTH = 56;

  /** Keeps the text of any definition within one constant of a class file. */
  private static final int MAX_SPELLED_BITS = 1 << 15;

  private final int[] lengths;
  private final long[] codewords;

  /**
   * Defines a canonical code, whose codewords are assigned in order of length and then of value.
   *
   * @param lengths those of the values 0, 1, 2 and so on; 0 for a value that has no codeword
   * @throws IllegalArgumentException past a limit, or if no prefix code has these lengths
   */
  public TableCode(List<Integer> lengths) {
    this.lengths = checked(lengths);
    this.codewords = canonical(this.lengths);
  }

  private TableCode(int[] lengths, long[] codewords) {
    this.lengths = lengths;
    this.codewords = codewords;
  }

  /**
   * Defines a code from its codewords, such as {@code "011"}, first bit first.
   *
   * @param codewords those of the values 0, 1, 2 and so on; {@code ""} for a value that has none
   * @throws IllegalArgumentException past a limit, or if one codeword starts with another
   */
  public static TableCode ofCodewords(List<String> codewords) {
    checkCount(codewords.size(), "codewords");
    TreeMap<String, Integer> inOrder = new TreeMap<>();
    for (int value = 0; value < codewords.size(); value++) {
      String codeword = codewords.get(value);
      if (codeword.length() > MAX_LENGTH || !codeword.matches("[01]*")) {
        throw new IllegalArgumentException(
            "the codeword of "
                + value
                + " must be up to "
                + MAX_LENGTH
                + " zeros and ones, not "
                + CodeParser.quoted(codeword));
      } else if (!codeword.isEmpty()) {
        checkApart(inOrder.floorEntry(codeword), codeword, value);
        checkApart(inOrder.ceilingEntry(codeword), codeword, value);
        inOrder.put(codeword, value);
      }
    }
    int[] lengths = checked(codewords.stream().map(String::length).toList());
    if (Arrays.stream(lengths).sum() > MAX_SPELLED_BITS) {
      throw new IllegalArgumentException(
          "the codewords may have "
              + MAX_SPELLED_BITS
              + " bits in all; give a larger code by its lengths");
    }
    return new TableCode(
        lengths,
        codewords.stream()
            .limit(lengths.length)
            .mapToLong(each -> Long.parseLong("0" + each, 2))
            .toArray());
  }

  private static void checkApart(
      Map.@Nullable Entry<String, Integer> other, String codeword, int value) {
    if (other != null
        && (codeword.startsWith(other.getKey()) || other.getKey().startsWith(codeword))) {
      throw new IllegalArgumentException(
          "no codeword may start with another, but "
              + other.getValue()
              + " has "
              + other.getKey()
              + " and "
              + value
              + " has "
              + codeword);
    }
  }

  private static void checkCount(int count, String what) {
    if (count < 1 || count > MAX_VALUES) {
      throw new IllegalArgumentException(
          "a table needs from 1 to " + MAX_VALUES + " " + what + ", not " + count);
    }
  }

  /** Returns the lengths up to the last that is not 0. */
  private static int[] checked(List<Integer> lengths) {
    checkCount(lengths.size(), "lengths");
    long unused = 1L << MAX_LENGTH;
    for (int length : lengths) {
      if (length < 0 || length > MAX_LENGTH) {
        throw new IllegalArgumentException(
            "a length must be from 0 to " + MAX_LENGTH + ", not " + length);
      }
      unused -= length == 0 ? 0 : 1L << (MAX_LENGTH - length);
      if (unused < 0) {
        throw new IllegalArgumentException(
            "the lengths break Kraft's inequality (the sum of 2^-length is more than 1), so no"
                + " prefix code has them; lengthen some codewords");
      }
    }
    int[] all = lengths.stream().mapToInt(Integer::intValue).toArray();
    int last =
        IntStream.range(0, all.length)
            .filter(value -> all[value] > 0)
            .max()
            .orElseThrow(
                () -> new IllegalArgumentException("at least one value must have a codeword"));
    return Arrays.copyOf(all, last + 1);
  }

  private static long[] canonical(int[] lengths) {
    long[] next = new long[MAX_LENGTH + 2];
    for (int length : lengths) {
      next[length + 1] += length == 0 ? 0 : 1;
    }
    for (int length = 2; length <= MAX_LENGTH; length++) {
      next[length] = (next[length - 1] + next[length]) << 1;
    }
    long[] codewords = new long[lengths.length];
    for (int value = 0; value < codewords.length; value++) {
      codewords[value] = lengths[value] == 0 ? 0 : next[lengths[value]]++;
    }
    return codewords;
  }

  /**
   * Returns the codeword lengths of the values from 0 to the largest; 0 where there is no codeword.
   */
  public List<Integer> lengths() {
    return Arrays.stream(lengths).boxed().toList();
  }

  int length(int value) {
    return lengths[value];
  }

  /** Returns each value's codeword, with its first bit as the most significant of its length. */
  public long[] codewords() {
    return codewords.clone();
  }

  /** Tells whether the lengths alone give the codewords. */
  public boolean isCanonical() {
    return Arrays.equals(codewords, canonical(lengths));
  }

  @Override
  public long maxValue() {
    return lengths.length - 1L;
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public boolean equals(@Nullable Object other) {
    return other instanceof TableCode that
        && Arrays.equals(lengths, that.lengths)
        && Arrays.equals(codewords, that.codewords);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(lengths);
  }

  @Override
  public String toString() {
    if (isCanonical()) {
      return lengths().stream()
          .map(String::valueOf)
          .collect(Collectors.joining(",", "table(", ")"));
    }
    return IntStream.range(0, lengths.length)
        .mapToObj(
            value ->
                lengths[value] == 0
                    ? "-"
                    : Long.toBinaryString(1L << lengths[value] | codewords[value]).substring(1))
        .collect(Collectors.joining(",", "codewords(", ")"));
  }
}
