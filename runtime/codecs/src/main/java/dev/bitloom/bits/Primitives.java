package dev.bitloom.bits;

import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.PrimitiveCode;

/** The primitive codes, field by field, for codewords of any length. */
final class Primitives {
  private static final int MORE = 0x80;
  private static final int GROUP = 0x7F;

  private Primitives() {}

  static void encode(PrimitiveCode code, BitWriter out, long value) {
    switch (code) {
      case UNARY -> out.unary(value);
      case UNARY_ONES -> encodeUnaryOnes(out, value);
      case LEB128, UINT64 -> encodeLeb128(out, value);
      case VLQ -> encodeVlq(out, value);
      case FIBONACCI -> Fibonacci.write(out, value);
      case NIBBLE -> encodeNibble(out, value);
      case VBYTE_LE -> encodeVbyteLe(out, value);
      case VBYTE_BE -> encodeVbyteBe(out, value, 0);
      case OMEGA -> {
        encodeOmegaGroups(out, value + 1);
        out.field(0, 1);
      }
    }
  }

  /** Returns a negative number for a codeword that overflows. */
  static long decode(PrimitiveCode code, BitWindow in, long most) {
    return switch (code) {
      case UNARY -> in.unary(most);
      case UNARY_ONES -> in.runOf(-1, most);
      case LEB128, UINT64 -> decodeLeb128(in);
      case VLQ -> decodeVlq(in);
      case FIBONACCI -> Fibonacci.read(in);
      case NIBBLE -> decodeNibble(in);
      case VBYTE_LE -> decodeVbyteLe(in);
      case VBYTE_BE -> decodeVbyteBe(in);
      case OMEGA -> decodeOmega(in);
    };
  }

  private static int log2(long unsigned) {
    return 63 - Long.numberOfLeadingZeros(unsigned);
  }

  private static void encodeUnaryOnes(BitWriter out, long value) {
    for (long left = value; left > 0; left -= Integer.SIZE) {
      int ones = (int) Math.min(left, Integer.SIZE);
      out.field(~(-1L << ones), ones);
    }
    out.field(0, 1);
  }

  private static void encodeLeb128(BitWriter out, long unsigned) {
    long rest = unsigned;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.field(MORE | (rest & GROUP), Byte.SIZE);
    }
    out.field(rest, Byte.SIZE);
  }

  private static long decodeLeb128(BitWindow in) {
    long value = firstNineOfLeb128(in);
    return value < 0 && in.field(Byte.SIZE) == 0 ? value & Long.MAX_VALUE : value;
  }

  /** Returns the 63 bits of up to nine bytes, and the sign bit if a tenth follows. */
  static long firstNineOfLeb128(BitWindow in) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      long group = in.field(Byte.SIZE);
      value |= (group & GROUP) << shift;
      if (group < MORE) {
        return value;
      }
    }
    return value | Long.MIN_VALUE;
  }

  private static void encodeVlq(BitWriter out, long value) {
    for (int shift = log2(value | 1) / 7 * 7; shift >= 0; shift -= 7) {
      out.field((shift == 0 ? 0 : MORE) | (value >>> shift & GROUP), Byte.SIZE);
    }
  }

  /** Takes up to ten bytes, as LEB128 does, of which the first may be padding. */
  private static long decodeVlq(BitWindow in) {
    long value = 0;
    for (int count = 0; count < 10 && value >>> 56 == 0; count++) {
      long group = in.field(Byte.SIZE);
      value = value << 7 | (group & GROUP);
      if (group < MORE) {
        return value;
      }
    }
    return -1;
  }

  private static int nibbles(long value) {
    return (int) CodewordLengths.of(PrimitiveCode.NIBBLE, value) / 4;
  }

  private static void encodeNibble(BitWriter out, long value) {
    for (int group = nibbles(value) - 1; group >= 0; group--) {
      out.field(group == 0 ? 1 : 0, 1);
      out.field(value >>> (3 * group) & 7, 3);
    }
  }

  private static long decodeNibble(BitWindow in) {
    long value = 0;
    for (int group = 0; group < (Long.SIZE - 1) / 3; group++) {
      long last = in.field(1);
      value = value << 3 | in.field(3);
      if (last == 1) {
        return value;
      }
    }
    return -1;
  }

  private static void encodeVbyteLe(BitWriter out, long value) {
    long rest = value;
    for (; rest > GROUP; rest = (rest >>> 7) - 1) {
      out.field(MORE | (rest & GROUP), Byte.SIZE);
    }
    out.field(rest, Byte.SIZE);
  }

  private static void encodeVbyteBe(BitWriter out, long value, int flag) {
    if (value > GROUP) {
      encodeVbyteBe(out, (value >>> 7) - 1, MORE);
    }
    out.field(flag | (value & GROUP), Byte.SIZE);
  }

  private static long decodeVbyteLe(BitWindow in) {
    long group = in.field(Byte.SIZE);
    long value = group & GROUP;
    for (int shift = 7; group >= MORE; shift += 7) {
      if (shift > 56) {
        return -1;
      }
      group = in.field(Byte.SIZE);
      // Nine groups sum to less than 2^64, so an overflow shows as a negative value.
      value += ((group & GROUP) + 1) << shift;
    }
    return value;
  }

  private static long decodeVbyteBe(BitWindow in) {
    long group = in.field(Byte.SIZE);
    long value = group & GROUP;
    while (group >= MORE) {
      if (value >= Long.MAX_VALUE >>> 7) {
        return -1;
      }
      group = in.field(Byte.SIZE);
      value = (value + 1) << 7 | (group & GROUP);
    }
    return value;
  }

  private static void encodeOmegaGroups(BitWriter out, long unsigned) {
    if (unsigned != 1) {
      int width = log2(unsigned);
      encodeOmegaGroups(out, width);
      out.field(1, 1);
      out.field(unsigned ^ 1L << width, width);
    }
  }

  private static long decodeOmega(BitWindow in) {
    long n = 1;
    while (in.field(1) == 1) {
      if (Long.compareUnsigned(n, 63) > 0) {
        return -1;
      }
      n = 1L << n | in.field((int) n);
    }
    return n - 1;
  }
}
