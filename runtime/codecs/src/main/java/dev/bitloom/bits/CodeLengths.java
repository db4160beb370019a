package dev.bitloom.bits;

import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.SignedCode;

/**
 * Codeword lengths, in bits, for the codes whose parameter is known only at run time. Each method
 * throws {@link IllegalArgumentException} for what a writer would refuse.
 */
public final class CodeLengths {
  private static final int QUOTED_LENGTH = 100;

  private CodeLengths() {}

  /** Returns the length of a value below {@code bound} in minimal binary. */
  public static int minimalBinary(long value, long bound) {
    Parameters.checkBound(bound);
    if (value < 0 || value >= bound) {
      throw outsideMinimalBinary(value, bound);
    }
    return MinimalBinaryCode.length(value, bound);
  }

  /** Returns the length of a value in the Golomb code. */
  public static int golomb(long value, long modulus) {
    Parameters.checkModulus(modulus);
    if (modulus == 0 && value == 0) {
      return 0;
    }
    if (value >= 0 && modulus > 0 && Parameters.isGolombBucket(value / modulus, modulus)) {
      int rest = 1 + minimalBinary(value % modulus, modulus);
      if (value / modulus <= Integer.MAX_VALUE - rest) {
        return (int) (value / modulus) + rest;
      }
    }
    throw outsideGolomb(value, modulus);
  }

  /** Returns the length of a value in the zeta code with shrinking factor {@code k}. */
  public static int zeta(long value, int k) {
    Parameters.checkShrinkingFactor(k);
    int bucket = zetaBucket(value, k);
    if (value < 0 || (bucket + 1) * k > 63) {
      throw outsideZeta(value, k);
    }
    long first = 1L << (bucket * k);
    return bucket + 1 + minimalBinary(value + 1 - first, (first << k) - first);
  }

  static int zetaBucket(long value, int k) {
    return (63 - Long.numberOfLeadingZeros(value + 1)) / k;
  }

  @Cold
  private static IllegalArgumentException outsideMinimalBinary(long value, long bound) {
    return refused(new MinimalBinaryCode(bound), value);
  }

  @Cold
  private static IllegalArgumentException outsideGolomb(long value, long modulus) {
    return refused(BuiltInCodes.golomb(modulus), value);
  }

  @Cold
  private static IllegalArgumentException outsideZeta(long value, int k) {
    return refused(BuiltInCodes.zeta(k), value);
  }

  /** Names a code in a message. A table's definition can run to thousands of characters. */
  @Cold
  static String brief(Object code) {
    String text = code.toString();
    return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
  }

  /** Explains why a value has no codeword that can be written. */
  @Cold
  private static IllegalArgumentException refused(CodeDefinition definition, long value) {
    return refused(definition, definition, value);
  }

  /** Does so for a code with a name. */
  @Cold
  static IllegalArgumentException refused(Object name, CodeDefinition definition, long value) {
    String code = brief(name);
    if (value < 0 && definition.minValue() == 0 && !(definition instanceof SignedCode)) {
      return new IllegalArgumentException(
          code
              + " cannot hold the negative value "
              + value
              + "; give the code a sign, or map the value with Signed.toNatural");
    } else if (value < definition.minValue() || value > definition.maxValue()) {
      return new IllegalArgumentException(
          code
              + " holds values from "
              + definition.minValue()
              + " to "
              + definition.maxValue()
              + ", not "
              + value);
    } else if (CodewordLengths.of(definition, value) >= CodewordLengths.NONE) {
      return new IllegalArgumentException(code + " has no codeword for " + value);
    }
    return new IllegalArgumentException(
        code + " would take more than 2^31 - 1 bits, the limit for one codeword, for " + value);
  }
}
