package dev.bitloom.bits;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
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
  private final CodeKind kind;

  /** Absent for a code that lists its codewords. */
  private final @Nullable CodeDefinition definition;

  /** The selector, or what a signed code takes its codewords from. */
  private final @Nullable Interpreter inner;

  final @Nullable PrefixCode listed;

  Interpreter(PrefixCode listed) {
    this.kind = CodeKind.TABLE;
    this.definition = null;
    this.inner = null;
    this.listed = listed;
  }

  Interpreter(CodeDefinition definition) {
    this.kind = CodeKind.of(definition);
    this.definition = definition;
    this.listed = definition instanceof TableCode code ? PrefixCode.of(code) : null;
    this.inner =
        switch (kind) {
          case BUCKET -> new Interpreter(((BucketCode) definition).selector());
          case WIDTH -> new Interpreter(((WidthCode) definition).selector());
          case SIGNED -> new Interpreter(((SignedCode) definition).natural());
          case PRIMITIVE, MINIMAL_BINARY, TABLE -> null;
        };
  }

  private CodeDefinition definition() {
    return Objects.requireNonNull(definition);
  }

  private Interpreter inner() {
    return Objects.requireNonNull(inner);
  }

  /** Writes a value that has a codeword. */
  void write(BitWriter out, long value) {
    switch (kind) {
      case BUCKET -> {
        BucketCode code = (BucketCode) definition();
        long bucket = code.bucketOf(value);
        inner().write(out, bucket);
        out.minimalBinary(value - code.start(bucket), code.size(bucket));
      }
      case WIDTH -> {
        WidthCode code = (WidthCode) definition();
        int index = code.indexOf(value);
        inner().write(out, index);
        out.field(value, code.width(index));
      }
      case SIGNED -> inner().write(out, ((SignedCode) definition()).toNatural(value));
      case PRIMITIVE -> Primitives.encode((PrimitiveCode) definition(), out, value);
      case MINIMAL_BINARY -> out.minimalBinary(value, ((MinimalBinaryCode) definition()).bound());
      case TABLE -> {
        long encoded = Objects.requireNonNull(listed).encode(value, out.little);
        out.field(encoded >>> 8, (int) encoded & 0xFF);
      }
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
    long number = whole ? Primitives.firstNineOfLeb128(in) : decode(in, Long.MAX_VALUE);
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
    long value =
        switch (kind) {
          case BUCKET -> {
            BucketCode code = (BucketCode) definition();
            long bucket = inner().decode(in, code.lastBucket());
            yield bucket < 0 ? -1 : code.start(bucket) + in.minimalBinary(code.size(bucket));
          }
          case WIDTH -> {
            WidthCode code = (WidthCode) definition();
            long index = inner().decode(in, code.count() - 1L);
            yield index < 0 ? -1 : in.field(code.width((int) index));
          }
          case SIGNED -> inner().decode(in, most);
          case PRIMITIVE -> Primitives.decode((PrimitiveCode) definition(), in, most);
          case MINIMAL_BINARY -> in.minimalBinary(((MinimalBinaryCode) definition()).bound());
          case TABLE -> Objects.requireNonNull(listed).read(in);
        };
    return value > most ? -1 : value;
  }
}
