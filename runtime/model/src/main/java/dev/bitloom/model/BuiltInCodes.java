package dev.bitloom.model;

import static dev.bitloom.model.PrimitiveCode.UNARY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The codes that have a name. Apart from the primitives, each is one bucket declaration. */
public final class BuiltInCodes {
  private static final int MAX_EXPONENT = 62;

  /** Elias's gamma code. */
  public static final CodeDefinition GAMMA = new BucketCode(UNARY, List.of(1L), 2);

  /** Elias's delta code. */
  public static final CodeDefinition DELTA = new BucketCode(GAMMA, List.of(1L), 2);

  /** The gamma code with a single bit for 0. */
  public static final CodeDefinition SHIFTED_GAMMA = new BucketCode(UNARY, List.of(1L, 1L), 2);

  private static final List<String> PLAIN = List.of("gamma", "delta", "shiftedGamma");
  private static final List<String> PARAMETERISED =
      List.of("zeta", "rice", "golomb", "expGolomb", "skewedGolomb", "pi", "minimalBinary", "bits");

  private BuiltInCodes() {}

  /** Returns Boldi and Vigna's zeta code with shrinking factor {@code k}, from 1 to 62. */
  public static CodeDefinition zeta(long k) {
    long growth = power("zeta", k, 1);
    return new BucketCode(UNARY, List.of(growth - 1), growth);
  }

  /** Returns the Golomb code with modulus {@code b}. Modulus 0 codes only 0, in no bits. */
  public static CodeDefinition golomb(long b) {
    return b == 0 ? new MinimalBinaryCode(1) : new BucketCode(UNARY, List.of(b), 1);
  }

  /** Returns the Golomb code with modulus 2<sup>k</sup>. */
  public static CodeDefinition rice(long k) {
    return new BucketCode(UNARY, List.of(power("rice", k, 0)), 1);
  }

  /** Returns the exponential Golomb code of order {@code k}. */
  public static CodeDefinition expGolomb(long k) {
    return new BucketCode(GAMMA, List.of(power("expGolomb", k, 0)), 1);
  }

  /** Returns the skewed Golomb code whose first bucket holds {@code b} values. */
  public static CodeDefinition skewedGolomb(long b) {
    return new BucketCode(UNARY, List.of(b), 2);
  }

  /** Returns the streamlined Apostolico and Drovandi pi code with parameter {@code k}. */
  public static CodeDefinition pi(long k) {
    return new BucketCode(golomb(power("pi", k, 0)), List.of(1L), 2);
  }

  /** Returns the code that writes every value in a field of one width, from 0 to 64 bits. */
  public static CodeDefinition bits(long width) {
    if (width < 0 || width > Long.SIZE) {
      throw new IllegalArgumentException("bits takes a parameter from 0 to 64, not " + width);
    }
    return width <= MAX_EXPONENT
        ? new MinimalBinaryCode(1L << width)
        : new WidthCode(new MinimalBinaryCode(1), List.of((int) width));
  }

  /** Returns the built-in names; one that takes a parameter ends in {@code (k)}. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(PLAIN);
    for (PrimitiveCode primitive : PrimitiveCode.values()) {
      names.add(primitive.toString());
    }
    PARAMETERISED.forEach(name -> names.add(name + "(k)"));
    return List.copyOf(names);
  }

  static Optional<CodeDefinition> named(String name) {
    for (PrimitiveCode primitive : PrimitiveCode.values()) {
      if (primitive.toString().equals(name)) {
        return Optional.of(primitive);
      }
    }
    return switch (name) {
      case "gamma" -> Optional.of(GAMMA);
      case "delta" -> Optional.of(DELTA);
      case "shiftedGamma" -> Optional.of(SHIFTED_GAMMA);
      default -> Optional.empty();
    };
  }

  static boolean takesParameter(String name) {
    return PARAMETERISED.contains(name);
  }

  static CodeDefinition named(String name, long parameter) {
    return switch (name) {
      case "zeta" -> zeta(parameter);
      case "rice" -> rice(parameter);
      case "golomb" -> golomb(parameter);
      case "expGolomb" -> expGolomb(parameter);
      case "skewedGolomb" -> skewedGolomb(parameter);
      case "pi" -> pi(parameter);
      case "bits" -> bits(parameter);
      case "minimalBinary" -> new MinimalBinaryCode(parameter);
      default -> throw new IllegalArgumentException(name + " takes no parameter");
    };
  }

  /** Returns the usual name of a bucket code, if it has one. */
  static Optional<String> nameOf(BucketCode code) {
    for (String name : PLAIN) {
      if (named(name).orElseThrow().equals(code)) {
        return Optional.of(name);
      }
    }
    long size = code.size(0);
    long exponent = code.growth() == 1 ? size : code.growth();
    if (code.selector() instanceof BucketCode selector && code.growth() > 1) {
      exponent = selector.size(0);
    }
    for (String name : PARAMETERISED) {
      boolean modulus = name.equals("golomb") || name.equals("skewedGolomb");
      long parameter = modulus ? size : MinimalBinaryCode.width(exponent);
      if (parameter > 0 && named(name, parameter).equals(code)) {
        return Optional.of(name + "(" + parameter + ")");
      }
    }
    return Optional.empty();
  }

  private static long power(String name, long exponent, int least) {
    if (exponent < least || exponent > MAX_EXPONENT) {
      throw new IllegalArgumentException(
          name + " takes a parameter from " + least + " to " + MAX_EXPONENT + ", not " + exponent);
    }
    return 1L << exponent;
  }
}
