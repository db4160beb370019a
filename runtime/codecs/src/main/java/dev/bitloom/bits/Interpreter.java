package dev.bitloom.bits;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a code field by field. It takes the codewords that are too long for a word or
 * lie across the end of a window, and it finds every error.
 */
final class Interpreter {
  /** Absent for a code that lists its codewords. */
  private final @Nullable CodeDefinition definition;

  /** The selector, or what a signed code takes its codewords from. */
  private final @Nullable Interpreter inner;

  final @Nullable PrefixCode listed;

  Interpreter(PrefixCode listed) {
    this.definition = null;
    this.inner = null;
    this.listed = listed;
  }

  Interpreter(CodeDefinition definition) {
    this.definition = definition;
    this.listed = definition instanceof TableCode code ? PrefixCode.of(code) : null;
    if (definition instanceof BucketCode code) {
      this.inner = new Interpreter(code.selector());
    } else if (definition instanceof WidthCode code) {
      this.inner = new Interpreter(code.selector());
    } else {
      this.inner = definition instanceof SignedCode code ? new Interpreter(code.natural()) : null;
    }
  }

  /** Writes a value that has a codeword. */
  void write(BitWriter out, long value) {
    if (definition instanceof BucketCode code) {
      long bucket = code.bucketOf(value);
      Objects.requireNonNull(inner).write(out, bucket);
      out.minimalBinary(value - code.start(bucket), code.size(bucket));
    } else if (definition instanceof WidthCode code) {
      int index = code.indexOf(value);
      Objects.requireNonNull(inner).write(out, index);
      out.field(value, code.width(index));
    } else if (definition instanceof SignedCode code) {
      Objects.requireNonNull(inner).write(out, code.toNatural(value));
    } else if (definition instanceof PrimitiveCode code) {
      Primitives.encode(code, out, value);
    } else if (definition instanceof MinimalBinaryCode code) {
      out.minimalBinary(value, code.bound());
    } else {
      long encoded = Objects.requireNonNull(listed).encode((int) value, out.little);
      out.field(encoded >>> 8, (int) encoded & 0xFF);
    }
  }

  /** Reads a value of the code that messages call by a name. */
  long read(BitWindow in, RuntimeCode named) {
    long start = in.position();
    SignedCode signed = definition instanceof SignedCode code ? code : null;
    boolean whole =
        signed == null
            ? definition == PrimitiveCode.UINT64
            : signed.natural() == PrimitiveCode.LEB128;
    long number =
        whole
            ? Primitives.firstNineOfLeb128(in)
            : Objects.requireNonNull(signed == null ? this : inner).decode(in, Long.MAX_VALUE);
    if (number < 0) {
      // Only the tenth byte of LEB128 can hold a 64th bit.
      long top = whole ? in.field(Byte.SIZE) : -1;
      number = (number & Long.MAX_VALUE) | top << 63;
      // With the positive first, the last number would stand for 2^63.
      if (top >>> 1 != 0
          || (number == -1 && signed != null && signed.sign() == Sign.POSITIVE_FIRST)) {
        throw in.invalid(start, named);
      }
    }
    return signed == null ? number : signed.fromNatural(number);
  }

  /**
   * Reads a natural, or returns a negative number for bits that are no codeword of one up to {@code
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
      value = Objects.requireNonNull(listed).read(in);
    }
    return value > most ? -1 : value;
  }
}
