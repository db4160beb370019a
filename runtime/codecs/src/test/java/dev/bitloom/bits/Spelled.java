package dev.bitloom.bits;

import dev.bitloom.model.Endianness;

/**
 * A stream as a text of zeros and ones, which shares no arithmetic with the readers and writers.
 */
record Spelled(Endianness order, StringBuilder bits) {
  Spelled(Endianness order) {
    this(order, new StringBuilder());
  }

  String field(long value, int width) {
    StringBuilder text = new StringBuilder(("0".repeat(64) + Long.toBinaryString(value)));
    text.delete(0, text.length() - width);
    return (order == Endianness.LITTLE ? text.reverse() : text).toString();
  }

  /** Returns the field at a bit, with zeros past the end. */
  long fieldAt(int bit, int width) {
    StringBuilder text =
        new StringBuilder(bits.substring(bit, Math.min(bits.length(), bit + width)));
    text.append("0".repeat(width - text.length()));
    return Long.parseUnsignedLong("0" + (order == Endianness.LITTLE ? text.reverse() : text), 2);
  }

  byte[] bytes() {
    byte[] bytes = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) fieldAt(8 * i, 8);
    }
    return bytes;
  }
}
