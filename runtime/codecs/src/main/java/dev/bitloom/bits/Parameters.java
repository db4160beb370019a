package dev.bitloom.bits;

/** Checks on the arguments that readers, writers and length functions share. */
final class Parameters {
  private Parameters() {}

  static void checkWidth(int width) {
    if (width < 0 || width > Long.SIZE) {
      throw refused("a field's width must be from 0 to 64", width);
    }
  }

  static void checkStep(long step) {
    if (step < 0) {
      throw refused("the least step must be at least 0", step);
    }
  }

  static void checkBound(long bound) {
    if (bound < 1) {
      throw refused("the bound must be at least 1", bound);
    }
  }

  static void checkModulus(long modulus) {
    if (modulus < 0) {
      throw refused("the modulus must be at least 0", modulus);
    }
  }

  static void checkShrinkingFactor(int k) {
    if (k < 1 || k > 62) {
      throw refused("zeta takes a parameter from 1 to 62", k);
    }
  }

  static void checkCount(long count) {
    if (count < 0) {
      throw refused("a count must be at least 0", count);
    }
  }

  /** Tells whether the Golomb bucket with this quotient lies wholly below 2^63. */
  static boolean isGolombBucket(long quotient, long modulus) {
    long start = quotient * modulus;
    return (Math.multiplyHigh(quotient, modulus) == 0) && (start | (start + modulus - 1)) >= 0;
  }

  @Cold
  private static IllegalArgumentException refused(String rule, long actual) {
    return new IllegalArgumentException(rule + ", not " + actual);
  }
}
