package dev.bitloom.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.math.BigInteger;
import java.util.List;

/**
 * A definition, interpreted one bit at a time in unbounded integers. It takes only the declared
 * numbers from the model, and shares no arithmetic with the readers and writers that it checks.
 */
abstract class PlainCode {
  static final BigInteger LARGEST = BigInteger.valueOf(Long.MAX_VALUE);

  static PlainCode of(CodeDefinition code) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> {
        BucketCode buckets = (BucketCode) code;
        yield new PlainBuckets(of(buckets.selector()), buckets.sizes(), buckets.growth());
      }
      case TABLE -> new PlainTable((TableCode) code);
      case WIDTH -> new PlainWidths(of(((WidthCode) code).selector()), ((WidthCode) code).widths());
      case SIGNED -> {
        SignedCode signed = (SignedCode) code;
        PlainCode natural =
            signed.natural() == PrimitiveCode.LEB128
                ? new PlainPrimitives.Leb128(Long.SIZE)
                : of(signed.natural());
        yield new PlainSigned(natural, signed.sign());
      }
      case MINIMAL_BINARY ->
          new MinimalBinary(BigInteger.valueOf(((MinimalBinaryCode) code).bound()));
      case PRIMITIVE -> PlainPrimitives.of((PrimitiveCode) code);
    };
  }

  BigInteger smallest() {
    return ZERO;
  }

  BigInteger largest() {
    return LARGEST;
  }

  abstract void write(BigInteger value, PlainBits out);

  /** Reads a value, or throws {@link PlainBits.NoCodeword}. */
  abstract BigInteger read(PlainBits in);

  /** Returns values at which the shape of the codewords changes. */
  abstract List<BigInteger> boundaries();

  /**
   * Returns the length of a codeword, even of one too long to spell out; {@link #LARGEST} or more
   * if there is none.
   */
  BigInteger length(BigInteger value) {
    PlainBits bits = new PlainBits(Endianness.BIG);
    write(value, bits);
    return BigInteger.valueOf(bits.length());
  }

  /** Returns starts of codewords that are well formed, except that they name no bucket. */
  List<PlainBits> overflows(Endianness order) {
    return List.of();
  }

  static final class MinimalBinary extends PlainCode {
    private final BigInteger bound;
    private final int width;
    private final BigInteger shorter;

    MinimalBinary(BigInteger bound) {
      this.bound = bound;
      this.width = bound.bitLength() - 1;
      this.shorter = ONE.shiftLeft(width + 1).subtract(bound);
    }

    @Override
    BigInteger largest() {
      return bound.subtract(ONE);
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      if (value.compareTo(shorter) < 0) {
        out.field(value, width);
      } else {
        out.field(value.add(shorter).shiftRight(1), width).bit(value.add(shorter).testBit(0));
      }
    }

    @Override
    BigInteger read(PlainBits in) {
      BigInteger field = in.nextField(width);
      return field.compareTo(shorter) < 0
          ? field
          : field.shiftLeft(1).add(in.nextField(1)).subtract(shorter);
    }

    @Override
    List<BigInteger> boundaries() {
      return List.of(ZERO, shorter.min(largest()), largest());
    }
  }
}
