package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeName;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Scalar;
import java.util.List;
import java.util.stream.LongStream;

/**
 * One number of a record, which generated code handles as a {@code long}.
 *
 * @param descriptor the source for its {@code RecordField}
 */
record Slot(Scalar scalar, String descriptor) {
  /** The bits that a codeword is expected to take at most. */
  static final int LIKELY_BITS = 12;

  /** The most values whose lengths are worth looking at one by one. */
  private static final int FEW_VALUES = 1 << 12;

  /** Returns the source for the Java value that a number stands for. */
  String toJava(Expr number) {
    return switch (scalar.kind()) {
      case BOOLEAN -> "(" + number + ") != 0";
      case BYTE, SHORT, CHAR -> "(" + scalar.type().box().unbox() + ") (" + number + ")";
      case INT -> number.toInt().text();
      case LONG -> number.toLong().text();
      case FLOAT -> "#Float.intBitsToFloat(" + number.toInt() + ")";
      case DOUBLE -> "#Double.longBitsToDouble(" + number + ")";
      case ENUM -> descriptor + Descriptors.VALUES + "[" + number.toInt() + "]";
    };
  }

  /** Returns the number for a variable that is not null. */
  Expr fromJava(String variable) {
    return switch (scalar.kind()) {
      case BOOLEAN -> Expr.intTerm("(" + variable + " ? 1 : 0)");
      case BYTE, SHORT, CHAR, INT -> Expr.intTerm(variable);
      case LONG -> Expr.longTerm(variable);
      case FLOAT -> Expr.intTerm("#Float.floatToRawIntBits(" + variable + ")");
      case DOUBLE -> Expr.longTerm("#Double.doubleToRawLongBits(" + variable + ")");
      case ENUM -> Expr.intTerm(variable + ".ordinal()");
    };
  }

  /** Returns the bits of some numbers, if no codeword takes more than a bound. */
  static int bits(List<Slot> slots, int forCodeword) {
    return slots.stream()
        .mapToInt(slot -> slot.scalar.isFixed() ? slot.scalar.width() : slot.longest(forCodeword))
        .sum();
  }

  /** Tells whether an array of such numbers can go through a bulk call. */
  boolean hasBulkCalls() {
    return (scalar.type().equals(TypeName.INT) || scalar.type().equals(TypeName.LONG))
        && scalar.isUnbounded()
        && !scalar.signed();
  }

  /** Returns the most bits that a valid number's codeword takes, up to a bound. */
  int longest(int bound) {
    NamedCode code = scalar.code().orElseThrow();
    CodeDefinition definition = code.definition();
    long least = Math.max(scalar.min(), definition.minValue());
    long greatest = Math.min(scalar.max(), definition.maxValue());
    if (least < -FEW_VALUES || greatest > FEW_VALUES) {
      return bound;
    }
    return (int)
        Math.min(
            bound,
            LongStream.rangeClosed(least, greatest)
                .map(value -> CodewordLengths.of(definition, value))
                .filter(length -> length < CodewordLengths.NONE)
                .max()
                .orElse(0));
  }
}
