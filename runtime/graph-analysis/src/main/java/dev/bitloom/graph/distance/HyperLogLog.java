package dev.bitloom.graph.distance;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.LongUnaryOperator;

/**
 * The arithmetic of HyperLogLog counters. A register is the low 7 bits of a byte, eight to a word.
 * The top bit of each byte stops borrows, so that one subtraction compares eight registers.
 */
final class HyperLogLog {
  /** The top bit of each byte. */
  private static final long GUARDS = 0x8080808080808080L;

  private static final long ONES = 0x0101010101010101L;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** 2<sup>-r</sup> for a register r, but 0 for an empty one, which {@link #empties} covers. */
  private static final double[] WEIGHTS = new double[1 << Byte.SIZE];

  static {
    for (int register = 1; register <= Long.SIZE; register++) {
      WEIGHTS[register] = Math.scalb(1.0, -register);
    }
  }

  private final int registers;

  /** By the number of empty registers: their weight together, and the estimate's numerator. */
  private final double[] empties;

  private final double[] numerators;

  HyperLogLog(int registers) {
    this.registers = registers;

    this.empties = new double[registers];
    this.numerators = new double[registers];
    for (int empty = 0; empty < registers; empty++) {
      double share = (double) empty / registers;
      empties[empty] = registers * sigma(share);
      // The estimator runs high by 0.5 / m on a nearly empty counter, and 1.079 / m on a full one.
      double bias = 1 + (0.5 * share + 1.079 * (1 - share)) / registers;
      numerators[empty] = (double) registers * registers / (2 * StrictMath.log(2)) / bias;
    }
  }

  /** Returns the hash function of a seed. */
  static LongUnaryOperator hash(long seed) {
    long salt = HashCommon.murmurHash3(seed + GOLDEN_RATIO);
    return node -> HashCommon.murmurHash3(salt + node * GOLDEN_RATIO);
  }

  /** Returns the relative standard error of a counter with this many registers. */
  static double relativeStandardError(int registers) {
    double constant =
        switch (registers) {
          case 16 -> 1.106;
          case 32 -> 1.070;
          case 64 -> 1.054;
          case 128 -> 1.046;
          default -> 1.04;
        };
    return constant / Math.sqrt(registers);
  }

  /** Tells whether every register of {@code a} is at least that of {@code b}. */
  static boolean covers(long a, long b) {
    return atLeast(a, b) == GUARDS;
  }

  /** Returns the greater of each two registers. */
  static long union(long a, long b) {
    long guards = atLeast(a, b);
    // 0x80 - 0x01 is 0x7f, so each guard that is left becomes a mask of its register.
    return b ^ ((a ^ b) & (guards - (guards >>> 7)));
  }

  /** In each byte, 128 + a - b keeps its top bit just when a is at least b. */
  private static long atLeast(long a, long b) {
    return ((a | GUARDS) - b) & GUARDS;
  }

  /**
   * Puts a node's hash into an empty counter, and returns the index of the word that it changes.
   */
  int start(long[] words, int from, long hash) {
    int register = (int) hash & (registers - 1);
    // The bits that chose the register are set, so that the count of zeros stops before them.
    long value = Long.numberOfLeadingZeros(hash | (registers - 1)) + 1L;
    int at = from + register / Long.BYTES;
    words[at] = value << (register % Long.BYTES * Byte.SIZE);
    return at;
  }

  /**
   * Estimates the size of a counter that is not empty, with Ertl's improved estimator, which needs
   * no switch to another formula for small sets.
   */
  double estimate(long[] words, int from) {
    double sum = 0;
    int empty = registers;
    for (int at = from, end = from + registers / Long.BYTES; at < end; at++) {
      long word = words[at];
      empty -= Long.bitCount(atLeast(word, ONES));
      sum += weight((int) word) + weight((int) (word >>> Integer.SIZE));
    }
    return numerators[empty] / (sum + empties[empty]);
  }

  private static double weight(int four) {
    return (WEIGHTS[four & 0xff] + WEIGHTS[(four >>> 8) & 0xff])
        + (WEIGHTS[(four >>> 16) & 0xff] + WEIGHTS[four >>> 24]);
  }

  /** Returns x plus the sum over k from 1 of x^(2^k) * 2^(k - 1), for x below 1. */
  private static double sigma(double x) {
    double sum = x;
    double factor = 1;
    for (double power = x * x; power > 0; power *= power, factor *= 2) {
      sum += power * factor;
    }
    return sum;
  }
}
