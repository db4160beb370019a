package dev.bitloom.bits;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.TableCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A code that is chosen at run time, for {@link BitReader#read} and {@link BitWriter#write}. It is
 * also what generated code falls back on for long codewords. Immutable.
 */
public final class RuntimeCode {
  private final CodeDefinition definition;
  private final long maxValue;
  private final @Nullable RuntimeCode selector;
  private final @Nullable CanonicalTable table;

  private RuntimeCode(CodeDefinition definition) {
    this.definition = definition;
    this.maxValue = definition.maxValue();
    this.selector = definition instanceof BucketCode code ? of(code.selector()) : null;
    this.table = definition instanceof TableCode code ? new CanonicalTable(code) : null;
  }

  /** Prepares a code for use. */
  public static RuntimeCode of(CodeDefinition definition) {
    return new RuntimeCode(definition);
  }

  /** Prepares the code that {@link CodeDefinition#parse} reads from the text. */
  public static RuntimeCode parse(String text) {
    return of(CodeDefinition.parse(text));
  }

  /** Returns the code's definition. */
  public CodeDefinition definition() {
    return definition;
  }

  /**
   * Returns the length of a value's codeword, in bits.
   *
   * @throws IllegalArgumentException if the value is negative, past the code's largest, or would
   *     take more than 2<sup>31</sup> - 1 bits
   */
  public int length(long value) {
    long length =
        value < 0 || value > maxValue ? Long.MAX_VALUE : CodewordLengths.of(definition, value);
    if (length > Integer.MAX_VALUE) {
      throw CodeLengths.refused(definition, value);
    }
    return (int) length;
  }

  /** Writes a value that {@link #length} accepts. */
  void encode(BitWriter out, long value) {
    if (definition instanceof BucketCode code) {
      long bucket = code.bucketOf(value);
      Objects.requireNonNull(selector).encode(out, bucket);
      out.minimalBinary(value - code.start(bucket), code.size(bucket));
    } else if (definition instanceof PrimitiveCode code) {
      Primitives.encode(code, out, value);
    } else if (definition instanceof MinimalBinaryCode code) {
      out.minimalBinary(value, code.bound());
    } else {
      Objects.requireNonNull(table).encode(out, (int) value);
    }
  }

  /** Reads a value, or returns -1 for bits that are no codeword of a value up to {@code most}. */
  long decode(BitWindow in, long most) {
    long value;
    if (definition instanceof BucketCode code) {
      long bucket = Objects.requireNonNull(selector).decode(in, code.lastBucket());
      value = bucket < 0 ? -1 : code.start(bucket) + in.minimalBinary(code.size(bucket));
    } else if (definition instanceof PrimitiveCode code) {
      value = Primitives.decode(code, in, most);
    } else if (definition instanceof MinimalBinaryCode code) {
      value = in.minimalBinary(code.bound());
    } else {
      value = Objects.requireNonNull(table).decode(in);
    }
    return value > most ? -1 : value;
  }

  @Override
  public String toString() {
    return definition.toString();
  }
}
