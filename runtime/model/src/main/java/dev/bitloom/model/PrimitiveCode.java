package dev.bitloom.model;

/** The codes without a parameter that are not made of buckets. */
public enum PrimitiveCode implements CodeDefinition {
  /** As many zeros as the value, then a one. */
  UNARY("unary"),
  /** Groups of three bits, highest first, each after a bit that is 1 for the last group. */
  NIBBLE("nibble"),
  /**
   * Groups of seven bits, one to a byte, lowest first. Each further byte also adds an offset, so
   * this is not {@link #LEB128}.
   */
  VBYTE_LE("vbyteLe"),
  /** Groups of seven bits, one to a byte, highest first. */
  VBYTE_BE("vbyteBe"),
  /** Elias's recursive omega code. */
  OMEGA("omega"),
  /** As many ones as the value, then a zero. */
  UNARY_ONES("unaryOnes"),
  /** The value's own bits in groups of seven, one to a byte, lowest first: protobuf's varint. */
  LEB128("leb128"),
  /** The Zeckendorf digits of the value plus one, lowest first, and then a one. */
  FIBONACCI("fibonacci"),
  /**
   * The value's own bits in groups of seven, one to a byte, highest first, as in MIDI and ASN.1.
   */
  VLQ("vlq"),
  /** {@link #LEB128} over all 64 bits of a {@code long}, so a negative one takes ten bytes. */
  UINT64("uint64");

  private final String text;

  PrimitiveCode(String text) {
    this.text = text;
  }

  @Override
  public long minValue() {
    return this == UINT64 ? Long.MIN_VALUE : 0;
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
