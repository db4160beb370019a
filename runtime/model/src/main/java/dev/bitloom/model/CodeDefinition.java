package dev.bitloom.model;

/**
 * An instantaneous code for values from {@link #minValue()} to {@link #maxValue()}. Only a code
 * that is or has a {@link TableCode} can leave some of them out.
 *
 * <p>{@code toString()} gives text that {@link #parse} reads back. Later releases may add kinds of
 * code.
 */
public sealed interface CodeDefinition
    permits PrimitiveCode, MinimalBinaryCode, TableCode, BucketCode, WidthCode, SignedCode {
  /** Returns the smallest value, which is 0 unless the code is signed or is {@code uint64}. */
  default long minValue() {
    return 0;
  }

  /** Returns the largest value that has a codeword. */
  long maxValue();

  /**
   * Reads a built-in name such as {@code zeta(3)}, or a definition such as {@code table(1,2,2)} or
   * {@code buckets(rice(1),[4,4],2)}.
   *
   * @throws IllegalArgumentException if the text is not a valid code; the message says why
   */
  static CodeDefinition parse(String text) {
    return CodeParser.parse(text);
  }
}
