package dev.bitloom.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unaligned 64-bit access to byte arrays, for generated code. */
public final class Words {
  /** How many bits of a load are certain to be good: a shift of up to 7 costs the rest. */
  public static final int GOOD_BITS = 57;

  private static final VarHandle BIG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  /** Returns the bits from {@code bit} on, the first of them as the most significant. */
  public static long loadBigEndian(byte[] bytes, int bit) {
    return (long) BIG.get(bytes, bit >>> 3) << (bit & 7);
  }

  /** Returns the bits from {@code bit} on, the first of them as the least significant. */
  public static long loadLittleEndian(byte[] bytes, int bit) {
    return (long) LITTLE.get(bytes, bit >>> 3) >>> (bit & 7);
  }

  static long load(byte[] bytes, int bit, boolean little) {
    return little ? loadLittleEndian(bytes, bit) : loadBigEndian(bytes, bit);
  }

  /**
   * Does what {@link #loadBigEndian} does up to the very end of an array of at least eight bytes.
   */
  public static long peekBigEndian(byte[] bytes, int bit) {
    int last = bytes.length - Long.BYTES;
    return bit >>> 3 < last + 1
        ? loadBigEndian(bytes, bit)
        : (long) BIG.get(bytes, last) << (bit - (last << 3));
  }

  /** Does the same for {@link #loadLittleEndian}. */
  public static long peekLittleEndian(byte[] bytes, int bit) {
    int last = bytes.length - Long.BYTES;
    return bit >>> 3 < last + 1
        ? loadLittleEndian(bytes, bit)
        : (long) LITTLE.get(bytes, last) >>> (bit - (last << 3));
  }

  static void storeBytes(byte[] bytes, int index, long firstLowest) {
    LITTLE.set(bytes, index, firstLowest);
  }

  /** Returns the eight bytes from an index on, the first of them as the least significant. */
  public static long loadBytes(byte[] bytes, int index) {
    return (long) LITTLE.get(bytes, index);
  }

  /**
   * Appends a field of at most 56 bits to a big-endian stream that is {@code bit} bits long.
   *
   * @param pending what the previous call returned
   * @return a word whose low bits are those of the stream's unfinished last byte
   */
  public static long appendBigEndian(byte[] bytes, int bit, long pending, long field, int width) {
    long joined = pending << width | field;
    BIG.set(bytes, bit >>> 3, joined << -((bit & 7) + width));
    return joined;
  }

  /**
   * Appends a field of at most 56 bits to a little-endian stream that is {@code bit} bits long.
   *
   * @param pending what the previous call returned
   * @return the bits of the stream's unfinished last byte
   */
  public static long appendLittleEndian(
      byte[] bytes, int bit, long pending, long field, int width) {
    long joined = pending | field << (bit & 7);
    LITTLE.set(bytes, bit >>> 3, joined);
    return joined >>> (((bit & 7) + width) & ~7);
  }
}
