package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Labels as the numbers that they stand for: whole ones, decimals or doubles. */
public final class Weights {
  /** The most digits of a decimal. */
  public static final int MAX_DIGITS = 18;

  /** So many fraction digits are rather a printed double's. */
  private static final int MANY_DIGITS = 12;

  /** A decimal of this many digits always comes back from a double. */
  private static final int DIGITS_OF_A_DOUBLE = 15;

  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(MAX_DIGITS + 1).toArray();
  private static final Pattern CODE =
      Pattern.compile(
          "[\\w.]+\\.(?:GammaCodedIntLabel\\(.*|FixedWidthIntLabel\\([^,]*,([0-9]+)"
              + "|(?:CodedLabel\\(|DecimalLabel\\([^,]*,)[^,]*,(.*))\\)");

  private Weights() {}

  /** Tells whether a codec is one of those for decimals and doubles, which WebGraph lacks. */
  public static boolean areReal(LabelCodec codec) {
    return codec.spec().matches("dev\\.bitloom\\.graph\\.labels\\.(Decimal|Double)Label\\(.*");
  }

  /** Tells whether labels are the bits of doubles. */
  public static boolean areDoubles(LabelCodec codec) {
    return codec.fractionDigits().isEmpty();
  }

  /** Tells whether labels are whole numbers, of either sign. */
  public static boolean areWhole(LabelCodec codec) {
    return codec.fractionDigits().orElse(-1) == 0;
  }

  /** Returns the code of single labels, unless they are doubles or a user's own. */
  public static Optional<CodeDefinition> codeOf(LabelCodec codec) {
    Matcher spec = CODE.matcher(LabelCodec.parse(codec.spec()).map(LabelCodec::spec).orElse(""));
    if (!spec.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        CodeDefinition.parse(
            spec.group(1) != null
                ? "bits(" + spec.group(1) + ")"
                : Objects.requireNonNullElse(spec.group(2), "gamma")));
  }

  /** Tells whether a codec may hold a negative number. */
  public static boolean mayBeNegative(LabelCodec codec) {
    return codeOf(codec).map(code -> code.minValue() < 0).orElse(true);
  }

  /** Returns a codec for decimals, with another's key, and with its code if it has one. */
  public static LabelCodec decimals(LabelCodec like, int fractionDigits) {
    return LabelCodec.decimals(like.key(), fractionDigits, codeOf(like).orElse(BuiltInCodes.GAMMA));
  }

  /** Tells whether decimals are kept: those with many digits only if their largest sum fits. */
  public static boolean staysDecimal(int fractionDigits, DoubleSupplier largestSum) {
    return fractionDigits < MANY_DIGITS
        || largestSum.getAsDouble() < Math.pow(10, MAX_DIGITS - fractionDigits);
  }

  /** Returns a relative of the first codec whose numbers have room for the other's fractions. */
  public static LabelCodec common(LabelCodec first, LabelCodec other) {
    if (areDoubles(first) || !(areReal(first) || areReal(other))) {
      return first;
    } else if (areDoubles(other)) {
      return LabelCodec.doubles(first.key());
    }
    return decimals(
        first,
        Math.max(first.fractionDigits().orElseThrow(), other.fractionDigits().orElseThrow()));
  }

  /** Returns a codec that holds the labels between two, if the given one has such a relative. */
  public static LabelCodec widened(LabelCodec codec, long least, long largest) {
    // A sign halves the range, so it comes first.
    return (least < 0 && areReal(codec) ? codec.widenedTo(least) : codec).widenedTo(largest);
  }

  /** Returns a label's number. That of a double is a short decimal that reads back as it. */
  public static BigDecimal number(LabelCodec codec, long label) {
    return areDoubles(codec)
        ? BigDecimal.valueOf(codec.toWeight(label))
        : BigDecimal.valueOf(label, codec.fractionDigits().orElseThrow());
  }

  /** Returns a number's label. Only a double may round it. */
  public static long label(LabelCodec codec, BigDecimal number) {
    if (areDoubles(codec)) {
      return Double.doubleToLongBits(number.doubleValue());
    }
    int digits = codec.fractionDigits().orElseThrow();
    try {
      return number.scaleByPowerOfTen(digits).longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "the weight " + number + " does not fit 18 digits with " + digits + " after the point",
          e);
    }
  }

  /** Returns what turns one codec's labels into another's. It refuses to change a number. */
  public static LongUnaryOperator conversion(LabelCodec from, LabelCodec to) {
    if (from.fractionDigits().equals(to.fractionDigits())) {
      return label -> label;
    }
    return label -> {
      BigDecimal number = number(from, label);
      if (areDoubles(to) && !isDouble(number.stripTrailingZeros())) {
        throw new IllegalArgumentException(
            "the weight " + number + " has too many digits to go with weights that are doubles");
      }
      return label(to, number);
    };
  }

  /** Tells whether a number without trailing zeros is what printing some double could give. */
  public static boolean isDouble(BigDecimal number) {
    if (number.precision() <= DIGITS_OF_A_DOUBLE) {
      return true;
    }
    double nearest = number.doubleValue();
    BigDecimal exact = new BigDecimal(nearest);
    // Beside a power of two, the shortest digits of a double need not be its rounded ones.
    return exact
                .round(new MathContext(number.precision(), RoundingMode.HALF_EVEN))
                .compareTo(number)
            == 0
        || BigDecimal.valueOf(nearest).compareTo(number) == 0;
  }

  /** Writes a label's number, with no zero at the end of a fraction. */
  public static TextOutput print(TextOutput text, LabelCodec codec, long label) throws IOException {
    if (areDoubles(codec)) {
      String digits = Double.toString(codec.toWeight(label));
      return text.text(digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits);
    } else if (label == Long.MIN_VALUE) {
      return text.text(number(codec, label).toPlainString());
    } else if (label < 0) {
      text.character('-');
    }
    int digits = codec.fractionDigits().orElseThrow();
    if (digits == 0) {
      return text.number(Math.abs(label));
    }
    text.number(Math.abs(label) / POWERS_OF_TEN[digits]);
    long rest = Math.abs(label) % POWERS_OF_TEN[digits];
    if (rest != 0) {
      text.character('.');
    }
    for (; rest != 0; rest %= POWERS_OF_TEN[digits]) {
      text.character((char) ('0' + rest / POWERS_OF_TEN[--digits]));
    }
    return text;
  }

  /** Returns a graph whose labels are single numbers, or says why it has none. */
  public static LabelledGraph of(Graph graph, String what) {
    if (graph instanceof LabelledGraph labelled && !labelled.codec().isList()) {
      return labelled;
    }
    throw new IllegalArgumentException(
        what
            + " has no weights"
            + (graph instanceof LabelledGraph ? ", as its labels are lists" : ""));
  }

  /** Returns the refusal of an arc by an analysis that needs weights from 0 up. */
  public static IllegalArgumentException negative(
      LabelledGraph graph, long source, long target, long label) {
    LongFunction<String> word =
        node ->
            node + graph.names().map(names -> " (" + Excerpt.of(names.name(node)) + ")").orElse("");
    return new IllegalArgumentException(
        "the arc from "
            + word.apply(source)
            + " to "
            + word.apply(target)
            + " has the negative weight "
            + (areDoubles(graph.codec())
                ? Double.toString(graph.codec().toWeight(label))
                : number(graph.codec(), label).stripTrailingZeros().toPlainString())
            + "; this needs weights from 0 up");
  }
}
