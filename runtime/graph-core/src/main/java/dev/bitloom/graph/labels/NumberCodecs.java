package dev.bitloom.graph.labels;

import dev.bitloom.Code.Sign;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The labelspecs of numbers that may be negative or fractional. */
final class NumberCodecs {
  private static final String PACKAGE = "dev.bitloom.graph.labels.";
  private static final Pattern SPEC =
      Pattern.compile(
          Pattern.quote(PACKAGE)
              + "(?:DoubleLabel\\(([^,]*)|DecimalLabel\\(([^,]*),\\s*([0-9]{1,9})\\s*,(.*))\\)");

  private NumberCodecs() {}

  static Optional<LabelCodec> parse(String spec) {
    Matcher match = SPEC.matcher(spec);
    if (!match.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        match.group(1) != null
            ? new Doubles(match.group(1).strip())
            : new Decimals(
                match.group(2).strip(),
                Integer.parseInt(match.group(3)),
                CodeDefinition.parse(match.group(4))));
  }

  static final class Decimals implements LabelCodec {
    private static final int MAX_DIGITS = 18;
    private static final long LARGEST = 999_999_999_999_999_999L;
    private static final long EXACT_IN_DOUBLE = 1L << 53;

    private final String key;
    private final int digits;
    private final double unit;
    private final CodeDefinition definition;
    private final RuntimeCode code;

    Decimals(String key, int digits, CodeDefinition code) {
      StandardCodecs.checkKey(key);
      if (digits < 0 || digits > MAX_DIGITS) {
        throw new IllegalArgumentException("a decimal has 0 to 18 fraction digits, not " + digits);
      } else if (code == PrimitiveCode.UINT64) {
        throw new IllegalArgumentException("the code of a label cannot be uint64");
      }
      this.key = key;
      this.digits = digits;
      this.unit = BigDecimal.TEN.pow(digits).doubleValue();
      this.definition = code;
      this.code = RuntimeCode.of(code);
    }

    @Override
    public String spec() {
      return PACKAGE + "DecimalLabel(" + key + "," + digits + "," + code + ")";
    }

    @Override
    public String key() {
      return key;
    }

    private long checked(long label) {
      if (label > LARGEST || label < -LARGEST) {
        throw new IllegalArgumentException(
            "the label " + BigDecimal.valueOf(label, digits) + " has more than 18 digits");
      }
      return label;
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return checked(in.read(code));
    }

    @Override
    public void read(StandardBigEndianReader in, long[] values, int from, int count) {
      in.read(code, values, from, count);
      for (int i = from; i < from + count; i++) {
        checked(values[i]);
      }
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.write(code, checked(value));
    }

    /** The code gains a sign, and a fixed width grows. */
    @Override
    public LabelCodec widenedTo(long value) {
      if (value >= definition.minValue() && value <= definition.maxValue()) {
        return this;
      }
      SignedCode signed =
          definition instanceof SignedCode own
              ? own
              : new SignedCode(definition, Sign.NEGATIVE_FIRST);
      boolean hasSign = value < 0 || definition instanceof SignedCode;
      long held = Math.max(-LARGEST, Math.min(LARGEST, value));
      long number = hasSign ? signed.toNatural(held) : held;
      CodeDefinition natural = signed.natural();
      if (natural instanceof MinimalBinaryCode && number > natural.maxValue()) {
        natural = new MinimalBinaryCode(2 * Long.highestOneBit(number));
      }
      return new Decimals(key, digits, hasSign ? new SignedCode(natural, signed.sign()) : natural);
    }

    @Override
    public OptionalInt fractionDigits() {
      return OptionalInt.of(digits);
    }

    /** A quotient of two exact doubles is the double nearest to the decimal. */
    @Override
    public double toWeight(long label) {
      return Math.abs(label) <= EXACT_IN_DOUBLE
          ? (double) label / unit
          : BigDecimal.valueOf(label, digits).doubleValue();
    }
  }

  record Doubles(String key) implements LabelCodec {
    Doubles {
      StandardCodecs.checkKey(key);
    }

    @Override
    public String spec() {
      return PACKAGE + "DoubleLabel(" + key + ")";
    }

    private long checked(long label) {
      if (!Double.isFinite(toWeight(label))) {
        throw new IllegalArgumentException("the label is " + toWeight(label));
      }
      return label;
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return checked(in.readBits(Long.SIZE));
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.writeBits(checked(value), Long.SIZE);
    }

    @Override
    public OptionalInt fractionDigits() {
      return OptionalInt.empty();
    }

    @Override
    public double toWeight(long label) {
      return Double.longBitsToDouble(label);
    }
  }
}
