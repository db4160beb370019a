package dev.bitloom.bits;

/** The mapping between signed values and the naturals that codes store: 0, -1, 1, -2, 2, ... */
public final class Signed {
  private Signed() {}

  /**
   * Returns 2v for v &ge; 0, and -2v - 1 otherwise.
   *
   * @throws IllegalArgumentException unless -2<sup>62</sup> &le; v &lt; 2<sup>62</sup>
   */
  public static long toNatural(long value) {
    long natural = value << 1 ^ value >> 63;
    if (natural < 0) {
      throw tooLarge(value);
    }
    return natural;
  }

  /**
   * Undoes {@link #toNatural}.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public static long fromNatural(long natural) {
    if (natural < 0) {
      throw notNatural(natural);
    }
    return natural >>> 1 ^ -(natural & 1);
  }

  @Cold
  private static IllegalArgumentException tooLarge(long value) {
    return new IllegalArgumentException(
        "signed values run from -2^62 to 2^62 - 1, and " + value + " is outside");
  }

  @Cold
  private static IllegalArgumentException notNatural(long number) {
    return new IllegalArgumentException(
        "a natural cannot be negative, and " + number + " is; toNatural maps the other way");
  }
}
