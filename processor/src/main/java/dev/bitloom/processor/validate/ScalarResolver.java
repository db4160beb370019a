package dev.bitloom.processor.validate;

import com.palantir.javapoet.TypeName;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.WidthCode;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Scalar.Kind;
import dev.bitloom.processor.model.Source;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Works out how one number is stored. An empty result has already been reported. */
record ScalarResolver(Surroundings around, Reporter reporter, Kind kind, TypeName type) {
  /** Tells whether a value fits a fixed field, or has a codeword. */
  static boolean stores(Scalar scalar, long value) {
    return value >= scalar.leastStored()
        && value <= scalar.greatestStored()
        && scalar
            .code()
            .map(code -> CodewordLengths.of(code.definition(), value) <= Integer.MAX_VALUE)
            .orElse(true);
  }

  /** Returns the number in as many bits as its type has. */
  Scalar whole() {
    return scalar(kind.size, kind.min < 0, Optional.empty(), Optional.empty());
  }

  Scalar sized(Source width, boolean signed) {
    return scalar(kind.size, signed, Optional.empty(), Optional.of(width));
  }

  Optional<Scalar> fixed(int width, boolean signed) {
    if (width < 0 || width > Long.SIZE) {
      reporter.error(Message.BAD_WIDTH, width);
    } else if (kind.isIntegral() && width > kind.size) {
      reporter.error(Message.TOO_WIDE, width, name(), kind.size);
    } else {
      return Optional.of(
          scalar(
              width,
              signed || (width == kind.size && kind.min < 0),
              Optional.empty(),
              Optional.empty()));
    }
    return Optional.empty();
  }

  Optional<Scalar> coded(Value<String> name) {
    return around
        .codes()
        .resolve(name, reporter)
        .flatMap(
            code -> {
              OptionalInt width = widthOf(code);
              if (width.isPresent()) {
                return fixed(width.getAsInt(), false);
              }
              around.use().accept(code);
              return Optional.of(scalar(kind.size, false, Optional.of(code), Optional.empty()));
            });
  }

  /** A code that is only a field joins the fixed fields around it. */
  private static OptionalInt widthOf(NamedCode code) {
    if (code.definition() instanceof MinimalBinaryCode binary
        && Long.bitCount(binary.bound()) == 1) {
      return OptionalInt.of(MinimalBinaryCode.width(binary.bound()));
    }
    return code.definition() instanceof WidthCode widths
            && widths.selector().equals(new MinimalBinaryCode(1))
        ? OptionalInt.of(widths.width(0))
        : OptionalInt.empty();
  }

  Optional<Scalar> constant(Scalar scalar, long written) {
    // A field as wide as its type holds 0xFF as a byte's -1.
    boolean wraps =
        scalar.isFixed()
            && scalar.width() == kind.size
            && kind.min < 0
            && kind != Kind.LONG
            && written >>> kind.size == 0;
    long value = wraps ? written << -kind.size >> -kind.size : written;
    if (!scalar.isFixed() || !(kind.isIntegral() || kind == Kind.BOOLEAN)) {
      reporter.error(Message.MISPLACED_CONSTANT);
    } else if (value < kind.min || value > kind.max || !stores(scalar, value)) {
      reporter.error(
          Message.BAD_CONSTANT,
          written,
          Math.max(kind.min, scalar.leastStored()),
          Math.min(kind.max, scalar.greatestStored()));
    } else {
      return Optional.of(scalar.within(value, value, "the constant"));
    }
    return Optional.empty();
  }

  private Scalar scalar(
      int width, boolean signed, Optional<NamedCode> code, Optional<Source> sizedBy) {
    return new Scalar(kind, type, width, signed, code, sizedBy, kind.min, kind.max, name());
  }

  private String name() {
    return (kind == Kind.INT || kind == Kind.ENUM ? "an " : "a ")
        + kind.name().toLowerCase(Locale.ROOT);
  }
}
