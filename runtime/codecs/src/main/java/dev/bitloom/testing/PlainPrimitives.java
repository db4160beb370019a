package dev.bitloom.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.bitloom.model.Endianness;
import dev.bitloom.model.PrimitiveCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The plain forms of the primitive codes. */
final class PlainPrimitives {
  private PlainPrimitives() {}

  static PlainCode of(PrimitiveCode code) {
    return switch (code) {
      case UNARY -> new Unary(false);
      case UNARY_ONES -> new Unary(true);
      case LEB128 -> new Leb128(Long.SIZE - 1);
      case UINT64 -> new Uint64();
      case VLQ -> new Vlq();
      case FIBONACCI -> new Zeckendorf();
      case NIBBLE -> new Nibble();
      case VBYTE_LE -> new Vbyte(false);
      case VBYTE_BE -> new Vbyte(true);
      case OMEGA -> new Omega();
    };
  }

  static BigInteger inRange(BigInteger value) {
    if (value.compareTo(PlainCode.LARGEST) > 0) {
      throw new PlainBits.NoCodeword();
    }
    return value;
  }

  private static List<BigInteger> first(int count, IntFunction<BigInteger> term) {
    return IntStream.range(0, count).mapToObj(term).toList();
  }

  private static final class Unary extends PlainCode {
    private final boolean ones;

    Unary(boolean ones) {
      this.ones = ones;
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      out.append((ones ? "1" : "0").repeat(value.intValueExact())).bit(!ones);
    }

    @Override
    BigInteger length(BigInteger value) {
      return value.add(ONE);
    }

    @Override
    BigInteger read(PlainBits in) {
      long count = 0;
      while (in.nextBit() == ones) {
        count++;
      }
      return BigInteger.valueOf(count);
    }

    @Override
    List<BigInteger> boundaries() {
      return first(Long.SIZE + 2, BigInteger::valueOf);
    }
  }

  private static final class Nibble extends PlainCode {
    private static final int MOST_GROUPS = 21;

    @Override
    void write(BigInteger value, PlainBits out) {
      String octal = value.toString(8);
      for (int i = 0; i < octal.length(); i++) {
        out.bit(i == octal.length() - 1).field(BigInteger.valueOf(octal.charAt(i) - '0'), 3);
      }
    }

    @Override
    BigInteger read(PlainBits in) {
      StringBuilder octal = new StringBuilder();
      while (octal.length() < MOST_GROUPS) {
        boolean last = in.nextBit();
        octal.append(in.nextField(3));
        if (last) {
          return new BigInteger(octal.toString(), 8);
        }
      }
      throw new PlainBits.NoCodeword();
    }

    @Override
    List<BigInteger> boundaries() {
      return first(MOST_GROUPS, groups -> ONE.shiftLeft(3 * groups));
    }
  }

  private static final class Vbyte extends PlainCode {
    private static final BigInteger RADIX = BigInteger.valueOf(128);

    private final boolean highestFirst;

    Vbyte(boolean highestFirst) {
      this.highestFirst = highestFirst;
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      List<BigInteger> groups = new ArrayList<>();
      for (BigInteger x = value; x.signum() >= 0; x = x.divide(RADIX).subtract(ONE)) {
        groups.add(x.mod(RADIX));
      }
      if (highestFirst) {
        Collections.reverse(groups);
      }
      for (int i = 0; i < groups.size(); i++) {
        out.field(groups.get(i).add(i < groups.size() - 1 ? RADIX : ZERO), 8);
      }
    }

    @Override
    BigInteger read(PlainBits in) {
      List<BigInteger> groups = new ArrayList<>();
      BigInteger field;
      do {
        field = in.nextField(8);
        groups.add(field.mod(RADIX));
      } while (field.compareTo(RADIX) >= 0);
      if (!highestFirst) {
        Collections.reverse(groups);
      }
      return inRange(groups.stream().reduce(ONE.negate(), Vbyte::withGroup));
    }

    private static BigInteger withGroup(BigInteger value, BigInteger group) {
      return value.add(ONE).multiply(RADIX).add(group);
    }

    @Override
    List<BigInteger> boundaries() {
      return first(
          9, more -> Collections.nCopies(more, ZERO).stream().reduce(ZERO, Vbyte::withGroup));
    }
  }

  static final class Leb128 extends PlainCode {
    private static final int MOST_BYTES = 10;
    private final int bits;

    Leb128(int bits) {
      this.bits = bits;
    }

    @Override
    BigInteger largest() {
      return ONE.shiftLeft(bits).subtract(ONE);
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      boolean more = value.bitLength() > 7;
      out.field(more ? value.setBit(7) : value, 8);
      if (more) {
        write(value.shiftRight(7), out);
      }
    }

    @Override
    BigInteger read(PlainBits in) {
      BigInteger value = ZERO;
      for (int i = 0; i < MOST_BYTES; i++) {
        BigInteger field = in.nextField(8);
        value = value.add(field.clearBit(7).shiftLeft(7 * i));
        if (!field.testBit(7) && value.bitLength() <= bits) {
          return value;
        }
      }
      throw new PlainBits.NoCodeword();
    }

    @Override
    List<BigInteger> boundaries() {
      return first(MOST_BYTES, more -> ONE.shiftLeft(7 * more));
    }

    @Override
    List<PlainBits> overflows(Endianness order) {
      // The tenth byte, at and past what it may hold.
      return IntStream.of(0, 1, 2, 128)
          .mapToObj(
              tenth -> {
                PlainBits prefix = new PlainBits(order).append("1".repeat(8 * (MOST_BYTES - 1)));
                return prefix.field(BigInteger.valueOf(tenth), 8);
              })
          .toList();
    }
  }

  private static final class Uint64 extends PlainCode {
    private final Leb128 bits = new Leb128(Long.SIZE);

    @Override
    BigInteger smallest() {
      return LARGEST.not();
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      bits.write(value.and(bits.largest()), out);
    }

    @Override
    BigInteger read(PlainBits in) {
      return BigInteger.valueOf(bits.read(in).longValue());
    }

    @Override
    List<BigInteger> boundaries() {
      return bits.boundaries();
    }

    @Override
    List<PlainBits> overflows(Endianness order) {
      return bits.overflows(order);
    }
  }

  private static final class Vlq extends PlainCode {
    private static final int MOST_BYTES = 10;

    @Override
    void write(BigInteger value, PlainBits out) {
      for (int group = Math.max(0, value.bitLength() - 1) / 7; group >= 0; group--) {
        BigInteger bits = value.shiftRight(7 * group).mod(BigInteger.valueOf(128));
        out.field(group == 0 ? bits : bits.setBit(7), 8);
      }
    }

    @Override
    BigInteger read(PlainBits in) {
      BigInteger value = ZERO;
      for (int i = 0; i < MOST_BYTES; i++) {
        BigInteger field = in.nextField(8);
        value = value.shiftLeft(7).add(field.clearBit(7));
        if (!field.testBit(7)) {
          return inRange(value);
        }
      }
      throw new PlainBits.NoCodeword();
    }

    @Override
    List<BigInteger> boundaries() {
      return first(MOST_BYTES, more -> ONE.shiftLeft(7 * more));
    }

    @Override
    List<PlainBits> overflows(Endianness order) {
      // The first of ten bytes, as padding and with a 64th bit.
      return IntStream.of(128, 129)
          .mapToObj(
              first ->
                  new PlainBits(order)
                      .field(BigInteger.valueOf(first), 8)
                      .append("1".repeat(8 * (MOST_BYTES - 2)))
                      .field(ONE, 8))
          .toList();
    }
  }

  private static final class Zeckendorf extends PlainCode {
    private final List<BigInteger> weights = new ArrayList<>(List.of(ONE, BigInteger.TWO));

    Zeckendorf() {
      for (int i = 2; weights.get(i - 1).bitLength() <= Long.SIZE; i++) {
        weights.add(weights.get(i - 1).add(weights.get(i - 2)));
      }
    }

    @Override
    void write(BigInteger value, PlainBits out) {
      StringBuilder digits = new StringBuilder("1");
      BigInteger rest = value.add(ONE);
      for (int i = weights.size() - 1; i >= 0; i--) {
        boolean taken = weights.get(i).compareTo(rest) <= 0;
        rest = taken ? rest.subtract(weights.get(i)) : rest;
        digits.append(taken ? "1" : digits.length() > 1 ? "0" : "");
      }
      out.append(digits.reverse());
    }

    @Override
    BigInteger read(PlainBits in) {
      BigInteger sum = ZERO;
      boolean before = false;
      for (BigInteger weight : weights) {
        boolean digit = in.nextBit();
        if (digit && before) {
          return inRange(sum.subtract(ONE));
        }
        sum = digit ? sum.add(weight) : sum;
        before = digit;
      }
      throw new PlainBits.NoCodeword();
    }

    @Override
    List<BigInteger> boundaries() {
      return weights.stream().map(weight -> weight.subtract(ONE)).toList();
    }

    @Override
    List<PlainBits> overflows(Endianness order) {
      return IntStream.rangeClosed(86, 89)
          .mapToObj(zeros -> new PlainBits(order).append("0".repeat(zeros) + "1011"))
          .toList();
    }
  }

  private static final class Omega extends PlainCode {
    @Override
    void write(BigInteger value, PlainBits out) {
      List<BigInteger> groups = new ArrayList<>();
      for (BigInteger n = value.add(ONE); !n.equals(ONE); ) {
        groups.add(0, n);
        n = BigInteger.valueOf(n.bitLength() - 1L);
      }
      groups.forEach(n -> out.bit(true).field(n, n.bitLength() - 1));
      out.bit(false);
    }

    @Override
    BigInteger read(PlainBits in) {
      BigInteger n = ONE;
      while (in.nextBit()) {
        // A group wider than a long is out of range, so there is no need to read all of it.
        int width = n.min(BigInteger.valueOf(Long.SIZE)).intValue();
        n = inRange(in.nextField(width).setBit(width).subtract(ONE)).add(ONE);
      }
      return n.subtract(ONE);
    }

    @Override
    List<BigInteger> boundaries() {
      return first(Long.SIZE, width -> ONE.shiftLeft(width).subtract(ONE));
    }
  }
}
