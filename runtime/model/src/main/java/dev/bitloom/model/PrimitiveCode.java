package dev.bitloom.model;

/** The codes without a parameter that are not made of buckets. */
public enum PrimitiveCode implements CodeDefinition {
  /** As many zeros as the value, then a one. */
  UNARY("unary"),
  /** Groups of three bits, highest first, each after a bit that is 1 for the last group. */
  NIBBLE("nibble"),
  /** Groups of seven bits, one to a byte, lowest first. */
  VBYTE_LE("vbyteLe"),
  /** Groups of seven bits, one to a byte, highest first. */
  VBYTE_BE("vbyteBe"),
  /** Elias's recursive omega code. */
  OMEGA("omega");

  private final String text;

  PrimitiveCode(String text) {
    this.text = text;
  }

  @Override
  public long maxValue() {
    return Long.MAX_VALUE;
  }

  @Override
  public String toString() {
    return text;
  }
}
