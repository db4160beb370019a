package dev.bitloom.testing;

import dev.bitloom.model.Endianness;
import java.math.BigInteger;

/** A stream as a string of zeros and ones, in the order in which they are read. */
final class PlainBits {
  private final StringBuilder bits = new StringBuilder();
  private final boolean little;
  private int position;

  /** The bits ran out, or stand for no value. */
  static final class NoCodeword extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoCodeword() {
      super(null, null, false, false);
    }
  }

  PlainBits(Endianness order) {
    this.little = order == Endianness.LITTLE;
  }

  int length() {
    return bits.length();
  }

  int position() {
    return position;
  }

  void position(int bit) {
    position = bit;
  }

  PlainBits bit(boolean one) {
    bits.append(one ? '1' : '0');
    return this;
  }

  PlainBits field(BigInteger value, int width) {
    for (int i = 0; i < width; i++) {
      bit(value.testBit(little ? i : width - 1 - i));
    }
    return this;
  }

  PlainBits append(CharSequence more) {
    bits.append(more);
    return this;
  }

  boolean nextBit() {
    if (position == bits.length()) {
      throw new NoCodeword();
    }
    return bits.charAt(position++) == '1';
  }

  BigInteger nextField(int width) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < width; i++) {
      if (nextBit()) {
        value = value.setBit(little ? i : width - 1 - i);
      }
    }
    return value;
  }

  /** Returns the bytes, with zeros to fill the last. */
  byte[] toBytes() {
    byte[] bytes = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      if (bits.charAt(i) == '1') {
        bytes[i / 8] |= (byte) (1 << (little ? i % 8 : 7 - i % 8));
      }
    }
    return bytes;
  }

  @Override
  public String toString() {
    return bits.toString();
  }
}
