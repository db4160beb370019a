package dev.bitloom.model;

import dev.bitloom.Code.Sign;
import java.util.Objects;

/**
 * A code whose codewords stand for 0 and then for positive and negative values in turn. Over {@code
 * leb128} it uses all 64 bits.
 *
 * @param natural the code that gives the codewords
 * @param sign which of 1 and -1 comes first
 */
public record SignedCode(CodeDefinition natural, Sign sign) implements CodeDefinition {
  /** Checks that there is a sign, and only one. */
  public SignedCode {
    if (Objects.requireNonNull(sign, "sign") == Sign.NONE || natural instanceof SignedCode) {
      throw new IllegalArgumentException(
          sign == Sign.NONE ? "a signed code needs a sign" : "the code has a sign already");
    } else if (natural == PrimitiveCode.UINT64) {
      throw new IllegalArgumentException("uint64 holds every long already; give leb128 the sign");
    }
  }

  /** Returns the number, as unsigned, whose codeword a value in range has. */
  public long toNatural(long value) {
    long turned = sign == Sign.POSITIVE_FIRST ? -value : value;
    return turned << 1 ^ turned >> 63;
  }

  /** Undoes {@link #toNatural}. */
  public long fromNatural(long number) {
    long turned = number >>> 1 ^ -(number & 1);
    return sign == Sign.POSITIVE_FIRST ? -turned : turned;
  }

  @Override
  public long minValue() {
    return sign == Sign.POSITIVE_FIRST ? -evens() : -evens() - (largestNumber() & 1);
  }

  @Override
  public long maxValue() {
    return sign == Sign.POSITIVE_FIRST && evens() < Long.MAX_VALUE
        ? evens() + (largestNumber() & 1)
        : evens();
  }

  private long largestNumber() {
    return natural == PrimitiveCode.LEB128 ? -1 : natural.maxValue();
  }

  private long evens() {
    return largestNumber() >>> 1;
  }

  @Override
  public String toString() {
    return (sign == Sign.POSITIVE_FIRST ? "positiveFirst(" : "negativeFirst(") + natural + ")";
  }
}
