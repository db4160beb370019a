package dev.bitloom.model;

/**
 * An instantaneous code for the values from 0 to {@link #maxValue()}.
 *
 * <p>{@code toString()} gives text that {@link #parse} reads back.
 */
public sealed interface CodeDefinition
    permits PrimitiveCode, MinimalBinaryCode, TableCode, BucketCode {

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
