package dev.bitloom.model;

/**
 * The kinds of {@link CodeDefinition}. The compiler checks that a {@code switch} expression over
 * them leaves none out, and it costs no virtual call. Later releases may add kinds.
 */
public enum CodeKind {
  /** A {@link PrimitiveCode}. */
  PRIMITIVE,
  /** A {@link MinimalBinaryCode}. */
  MINIMAL_BINARY,
  /** A {@link TableCode}. */
  TABLE,
  /** A {@link BucketCode}. */
  BUCKET,
  /** A {@link WidthCode}. */
  WIDTH,
  /** A {@link SignedCode}. */
  SIGNED;

  /** Returns a code's kind. */
  public static CodeKind of(CodeDefinition code) {
    if (code instanceof BucketCode) {
      return BUCKET;
    } else if (code instanceof PrimitiveCode) {
      return PRIMITIVE;
    } else if (code instanceof TableCode) {
      return TABLE;
    } else if (code instanceof WidthCode) {
      return WIDTH;
    }
    return code instanceof SignedCode ? SIGNED : MINIMAL_BINARY;
  }
}
