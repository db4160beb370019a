package dev.bitloom.bits;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A code that is chosen at run time, for {@link BitReader#read} and {@link BitWriter#write}. It is
 * also what generated code falls back on for long codewords. Immutable.
 */
public final class RuntimeCode {
  private final CodeDefinition definition;
  private final @Nullable String name;
  private final long minValue;
  private final long maxValue;

  /** The selector, or what a signed code takes its codewords from. */
  private final @Nullable RuntimeCode inner;

  private final @Nullable PrefixTree table;

  private RuntimeCode(CodeDefinition definition, @Nullable String name) {
    this.definition = definition;
    this.name = name;
    this.minValue = definition.minValue();
    this.maxValue = definition.maxValue();
    this.table = definition instanceof TableCode code ? new PrefixTree(code) : null;
    if (definition instanceof BucketCode code) {
      this.inner = of(code.selector());
    } else if (definition instanceof WidthCode code) {
      this.inner = of(code.selector());
    } else {
      this.inner = definition instanceof SignedCode code ? of(code.natural()) : null;
    }
  }

  /** Prepares a code for use. */
  public static RuntimeCode of(CodeDefinition definition) {
    return new RuntimeCode(definition, null);
  }

  /** Prepares a code that messages and traces call by a name. */
  public static RuntimeCode of(String name, CodeDefinition definition) {
    return new RuntimeCode(definition, Objects.requireNonNull(name, "name"));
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
   * @throws IllegalArgumentException if the value has no codeword, or would take more than
   *     2<sup>31</sup> - 1 bits
   */
  public int length(long value) {
    long length =
        value < minValue || value > maxValue
            ? Long.MAX_VALUE
            : CodewordLengths.of(definition, value);
    if (length > Integer.MAX_VALUE) {
      throw CodeLengths.refused(this, definition, value);
    }
    return (int) length;
  }

  /** Writes a value that {@link #length} accepts. */
  void encode(BitWriter out, long value) {
    if (definition instanceof BucketCode code) {
      long bucket = code.bucketOf(value);
      Objects.requireNonNull(inner).encode(out, bucket);
      out.minimalBinary(value - code.start(bucket), code.size(bucket));
    } else if (definition instanceof WidthCode code) {
      int index = code.indexOf(value);
      Objects.requireNonNull(inner).encode(out, index);
      out.field(value, code.width(index));
    } else if (definition instanceof SignedCode code) {
      Objects.requireNonNull(inner).encode(out, code.toNatural(value));
    } else if (definition instanceof PrimitiveCode code) {
      Primitives.encode(code, out, value);
    } else if (definition instanceof MinimalBinaryCode code) {
      out.minimalBinary(value, code.bound());
    } else {
      Objects.requireNonNull(table).encode(out, (int) value);
    }
  }

  /** Reads a value with every check. */
  long read(BitWindow in) {
    long start = in.position();
    if (definition instanceof SignedCode code) {
      return readSigned(code, in, start);
    }
    long value = decode(in, Long.MAX_VALUE);
    if (value < 0) {
      throw in.invalid(start, this);
    }
    return value;
  }

  private long readSigned(SignedCode code, BitWindow in, long start) {
    boolean whole = code.natural() == PrimitiveCode.LEB128;
    long number =
        whole
            ? Primitives.firstNineOfLeb128(in)
            : Objects.requireNonNull(inner).decode(in, Long.MAX_VALUE);
    if (number < 0) {
      // Only the tenth byte of LEB128 can hold a 64th bit.
      long top = whole ? in.field(Byte.SIZE) : -1;
      number = (number & Long.MAX_VALUE) | top << 63;
      if (top >>> 1 != 0 || code.fromNatural(number) < minValue) {
        throw in.invalid(start, this);
      }
    }
    return code.fromNatural(number);
  }

  /**
   * Reads an unsigned value, or returns -1 for bits that are no codeword of a value up to {@code
   * most}.
   */
  private long decode(BitWindow in, long most) {
    long value;
    if (definition instanceof BucketCode code) {
      long bucket = Objects.requireNonNull(inner).decode(in, code.lastBucket());
      value = bucket < 0 ? -1 : code.start(bucket) + in.minimalBinary(code.size(bucket));
    } else if (definition instanceof WidthCode code) {
      long index = Objects.requireNonNull(inner).decode(in, code.count() - 1L);
      value = index < 0 ? -1 : in.field(code.width((int) index));
    } else if (definition instanceof PrimitiveCode code) {
      value = Primitives.decode(code, in, most);
    } else if (definition instanceof MinimalBinaryCode code) {
      value = in.minimalBinary(code.bound());
    } else {
      value = Objects.requireNonNull(table).decode(in);
    }
    return value > most ? -1 : value;
  }

  /** Returns the name if the code has one, and otherwise the definition. */
  @Override
  public String toString() {
    return name == null ? definition.toString() : name;
  }
}
