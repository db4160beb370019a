package dev.bitloom.bits;

import java.util.Arrays;

/** The Fibonacci code. Its tables are built when it is first used. */
final class Fibonacci {
  /** What each digit stands for: 1, 2, 3, 5 and so on, as far as a {@code long} goes. */
  private static final long[] WEIGHTS = new long[91];

  /** By the leading zeros of a number, the highest digit that it can have. */
  private static final byte[] HIGHEST = new byte[Long.SIZE];

  private static final int WORD_BYTES = 7;

  /** For each byte of a word and each of its values, the sum of its digits' weights. */
  private static final long[] LITTLE_SUMS = new long[WORD_BYTES << Byte.SIZE];

  private static final long[] BIG_SUMS = new long[WORD_BYTES << Byte.SIZE];

  static {
    for (int digit = 0; digit < WEIGHTS.length; digit++) {
      WEIGHTS[digit] = digit < 2 ? digit + 1 : WEIGHTS[digit - 1] + WEIGHTS[digit - 2];
      Arrays.fill(HIGHEST, 0, Long.numberOfLeadingZeros(WEIGHTS[digit]) + 1, (byte) digit);
    }
    for (int entry = 0; entry < LITTLE_SUMS.length; entry++) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        long weight = WEIGHTS[(entry >>> Byte.SIZE) * Byte.SIZE + bit];
        LITTLE_SUMS[entry] += (entry >>> bit & 1) * weight;
        BIG_SUMS[entry] += (entry >>> (7 - bit) & 1) * weight;
      }
    }
  }

  private Fibonacci() {}

  /** Returns the highest digit of an unsigned number from 1 to 2^63. */
  private static int highest(long number) {
    int digit = HIGHEST[Long.numberOfLeadingZeros(number)];
    digit -= (int) ((number - WEIGHTS[digit]) >>> 63);
    return digit - (int) ((number - WEIGHTS[digit]) >>> 63);
  }

  /** As the decoders of {@link PrimitiveWords}. */
  static long decode(long word, boolean little) {
    int last =
        little
            ? Long.numberOfTrailingZeros(word & word >>> 1)
            : Long.numberOfLeadingZeros(word & word << 1);
    long digits = little ? word & ~(-2L << last) : Long.reverseBytes(word & Long.MIN_VALUE >> last);
    long[] sums = little ? LITTLE_SUMS : BIG_SUMS;
    long number =
        sumOf(sums, digits, 0)
            + sumOf(sums, digits, 1)
            + sumOf(sums, digits, 2)
            + sumOf(sums, digits, 3);
    if (last >= Integer.SIZE) {
      number += sumOf(sums, digits, 4) + sumOf(sums, digits, 5) + sumOf(sums, digits, 6);
    }
    return (number - 1) << 8 | (last + 2);
  }

  private static long sumOf(long[] sums, long digits, int place) {
    return sums[place << Byte.SIZE | ((int) (digits >>> (place * Byte.SIZE)) & 0xFF)];
  }

  /** As the encoders of {@link PrimitiveWords}. */
  static long encode(long value, boolean little) {
    int end = highest(value + 1) + 1;
    long codeword = little ? 1L << end : 1;
    for (long rest = value + 1; rest != 0; ) {
      int digit = highest(rest);
      codeword |= 1L << (little ? digit : end - digit);
      rest -= WEIGHTS[digit];
    }
    return codeword << 8 | (end + 1);
  }

  static void write(BitWriter out, long value) {
    writeDigits(out, value + 1);
    out.field(1, 1);
  }

  /** Writes a number's digits up to its highest, and returns how many those are. */
  private static int writeDigits(BitWriter out, long number) {
    if (number == 0) {
      return 0;
    }
    int digit = highest(number);
    int written = writeDigits(out, number - WEIGHTS[digit]);
    out.unary(digit - written);
    return digit + 1;
  }

  /** Returns a negative number for a codeword that overflows. */
  static long read(BitWindow in) {
    long value = -1;
    long before = 0;
    for (int digit = 0; ; digit++) {
      long bit = in.field(1);
      if ((bit & before) == 1) {
        return value;
      } else if (digit == WEIGHTS.length) {
        return -1;
      }
      value += bit * WEIGHTS[digit];
      before = bit;
    }
  }
}
