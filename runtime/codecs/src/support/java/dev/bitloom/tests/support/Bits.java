package dev.bitloom.tests.support;

import dev.bitloom.model.Endianness;

/** Bit streams, read one bit at a time. */
public final class Bits {
  private Bits() {}

  public static long field(byte[] bytes, long start, int width, Endianness order) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      int at = (int) start + i;
      value |=
          order == Endianness.BIG
              ? (bytes[at / 8] >> (7 - at % 8) & 1L) << (width - 1 - i)
              : (bytes[at / 8] >> (at % 8) & 1L) << i;
    }
    return value;
  }
}
