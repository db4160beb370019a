package dev.bitloom.bits;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.SignedCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts integers, and finds the code that stores them in the fewest bits.
 *
 * <p>The results do not depend on the order of the values. Its memory stays under 4 MB, so with
 * more than 65,536 different large values the counts are no longer {@linkplain #isExact exact}. One
 * thread may use it at a time.
 */
public final class CodeStats {
  private static final int MOST_SHRINKING = 16;

  private final Sign sign;
  private final Histogram histogram = new Histogram();
  private @Nullable List<Histogram.Cell> cells;
  private long count;

  /** Starts to count values from 0 up. */
  public CodeStats() {
    this(Sign.NONE);
  }

  /**
   * Starts to count for codes with a sign, which takes values of less than 2<sup>62</sup> either
   * way.
   */
  public CodeStats(Sign sign) {
    this.sign = Objects.requireNonNull(sign, "sign");
  }

  /**
   * Counts a value.
   *
   * @throws IllegalArgumentException if it is negative and there is no sign, or too large for the
   *     sign
   */
  public void add(long value) {
    long natural =
        sign == Sign.NONE ? value : Signed.toNatural(sign == Sign.POSITIVE_FIRST ? -value : value);
    if (natural < 0) {
      throw new IllegalArgumentException(value + " is negative; give the statistics a sign");
    }
    histogram.add(natural);
    count++;
    cells = null;
  }

  /** Counts all that another has counted, which must have the same sign. */
  public void add(CodeStats other) {
    if (other.sign != sign) {
      throw new IllegalArgumentException(
          "statistics with the signs " + sign + " and " + other.sign + " cannot be added");
    }
    histogram.add(other.histogram);
    count += other.count;
    cells = null;
  }

  /** Returns how many values have been counted. */
  public long count() {
    return count;
  }

  /**
   * Tells whether every value has a count of its own. Otherwise values past 510 are rounded by up
   * to 0.2%, which changes no length in the gamma, delta, omega, zeta, pi and fitted codes, and the
   * entropy takes them to be spread evenly within that.
   */
  public boolean isExact() {
    return histogram.isExact();
  }

  private List<Histogram.Cell> cells() {
    if (cells == null) {
      cells = histogram.cells();
    }
    return cells;
  }

  /**
   * Returns the bits for each value that no code can go below, if it codes the values one by one.
   */
  public double entropy() {
    double sum = 0;
    for (Histogram.Cell cell : cells()) {
      sum +=
          (double) cell.count()
              * StrictMath.log((double) count * (double) cell.size() / (double) cell.count());
    }
    return sum / StrictMath.log(2) / (double) Math.max(1, count);
  }

  /**
   * Returns the bits that all the values take in a code, or {@link Long#MAX_VALUE} if it cannot
   * hold one.
   *
   * @throws IllegalArgumentException if the code's sign is not that of these statistics
   */
  public long bits(CodeDefinition code) {
    if ((code instanceof SignedCode signed ? signed.sign() : Sign.NONE) != sign) {
      throw new IllegalArgumentException(
          CodeLengths.brief(code) + " does not have the sign " + sign);
    }
    return bitsOfNaturals(code instanceof SignedCode signed ? signed.natural() : code);
  }

  private long bitsOfNaturals(CodeDefinition code) {
    if (histogram.largest() > code.maxValue()) {
      return Long.MAX_VALUE;
    }
    long bits = 0;
    for (Histogram.Cell cell : cells()) {
      long length = CodewordLengths.of(code, cell.start() + cell.size() / 2);
      if (length > Integer.MAX_VALUE || length > (Long.MAX_VALUE - bits) / cell.count()) {
        return Long.MAX_VALUE;
      }
      bits += length * cell.count();
    }
    return bits;
  }

  /**
   * Returns the built-in codes that hold the values, cheapest first. One that has a parameter comes
   * once, with the best of those tried.
   */
  public List<CodeDefinition> ranking() {
    Map<CodeDefinition, Long> costs = new LinkedHashMap<>();
    for (List<CodeDefinition> rivals : candidates()) {
      rivals.stream()
          .map(code -> Map.entry(code, bitsOfNaturals(code)))
          .filter(priced -> priced.getValue() < Long.MAX_VALUE)
          .min(Map.Entry.comparingByValue())
          .ifPresent(best -> costs.put(best.getKey(), best.getValue()));
    }
    return costs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(priced -> signed(priced.getKey()))
        .toList();
  }

  private List<List<CodeDefinition>> candidates() {
    List<List<CodeDefinition>> all = new ArrayList<>();
    Stream.of(
            "gamma",
            "delta",
            "omega",
            "shiftedGamma",
            "fibonacci",
            "unary",
            "nibble",
            "leb128",
            "vbyteLe")
        .forEach(name -> all.add(List.of(CodeDefinition.parse(name))));
    long bound = Math.min(histogram.largest(), Long.MAX_VALUE - 1) + 1;
    int width = Math.max(1, MinimalBinaryCode.width(bound));
    all.add(List.of(new MinimalBinaryCode(Math.max(2, bound))));
    all.add(LongStream.rangeClosed(2, MOST_SHRINKING).mapToObj(BuiltInCodes::zeta).toList());
    all.add(LongStream.rangeClosed(1, 6).mapToObj(BuiltInCodes::pi).toList());
    all.add(LongStream.rangeClosed(1, width).mapToObj(BuiltInCodes::rice).toList());
    all.add(LongStream.rangeClosed(1, width).mapToObj(BuiltInCodes::expGolomb).toList());
    double mean =
        cells().stream().mapToDouble(cell -> (double) cell.start() * (double) cell.count()).sum()
            / (double) Math.max(1, count);
    // For geometric values the best modulus is near 0.69 of the mean.
    all.add(
        LongStream.rangeClosed(6, 30)
            .map(twentieths -> Math.max(1, (long) (mean * (double) twentieths / 20)))
            .distinct()
            .mapToObj(BuiltInCodes::golomb)
            .toList());
    all.add(
        IntStream.range(0, width)
            .mapToObj(shift -> BuiltInCodes.skewedGolomb(3L << shift))
            .toList());
    return all;
  }

  /**
   * Returns Huffman-coded buckets made for the values. They also hold values that were never
   * counted, up to at least 2<sup>53</sup>.
   */
  public CodeDefinition fitted() {
    return signed(new BucketFitter(cells(), isExact()).fit());
  }

  private CodeDefinition signed(CodeDefinition natural) {
    return sign == Sign.NONE ? natural : new SignedCode(natural, sign);
  }
}
