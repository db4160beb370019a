package dev.bitloom.bits;

import org.jspecify.annotations.Nullable;

/**
 * One number in a record, as generated code describes it to a {@link FieldReader} or a {@link
 * FieldWriter}.
 *
 * @param name its part of a path; empty for an element
 * @param width its width; or that of its type, if the data gives the width
 * @param signed whether a field is in two's complement
 * @param code its code, unless it is a field
 * @param min the least value that the component holds
 * @param max the greatest
 * @param range what sets those bounds, such as {@code an int}
 */
@SuppressWarnings("exports") // JSpecify is needed only to compile this module.
public record RecordField(
    String name,
    int width,
    boolean signed,
    @Nullable RuntimeCode code,
    long min,
    long max,
    String range) {
  /** The most elements that an array can have. */
  private static final int MOST = Integer.MAX_VALUE - 8;

  /** The most that may take no bits, since the data then sets no bound. */
  private static final int MOST_WITHOUT_BITS = 1 << 16;

  /** Returns the bits that a value takes, or throws what a write would. */
  public int length(long value) {
    return length(value, width);
  }

  /** Does the same for a field whose width the data gives. */
  public int length(long value, long bits) {
    if (value < min || value > max) {
      throw new FieldRefusal(name, outside(value, false));
    } else if (code != null) {
      try {
        return code.length(value);
      } catch (IllegalArgumentException e) {
        throw FieldWriter.refused(e, name);
      }
    } else if (bits < 0 || bits > Long.SIZE) {
      throw new FieldRefusal(name, badWidth(bits));
    } else if (valueOf(bitsOf(value, (int) bits), (int) bits) != value
        || (value < 0 && !extendsSign(bits))) {
      throw tooWide(value, bits);
    }
    return (int) bits;
  }

  /** A field as wide as its type holds that type's bits, and so its sign too. */
  boolean extendsSign(long bits) {
    return signed || (bits == width && width > 0 && min == -1L << (width - 1));
  }

  /** Tells whether the component holds a value that was read. An unsigned one may have 64 bits. */
  boolean holds(long value, long bits) {
    return value >= min && value <= max && (value >= 0 || code != null || extendsSign(bits));
  }

  long valueOf(long field, int bits) {
    return extendsSign(bits) ? field << -bits >> -bits : field;
  }

  static long bitsOf(long value, int bits) {
    return bits == 0 ? 0 : value << -bits >>> -bits;
  }

  /** Returns the largest count, given a declared one or -1, and the fewest bits of an element. */
  static int most(int declared, long each) {
    return declared >= 0 ? Math.min(declared, MOST) : each == 0 ? MOST_WITHOUT_BITS : MOST;
  }

  @Cold
  static String badCount(long count, int declared, long each) {
    String start = "the count is " + count;
    if (count < 0) {
      return start + ", which is negative";
    }
    return start
        + ", and "
        + (declared >= 0 ? "its max is " : "the limit is ")
        + most(declared, each)
        + (declared < 0 && each == 0
            ? " for elements that may take no bits; give @Count a max"
            : "");
  }

  @Cold
  static String badWidth(long bits) {
    return "the width is " + bits + ", and must be from 0 to 64";
  }

  @Cold
  String outside(long value, boolean unsigned) {
    return "the value is "
        + (unsigned ? Long.toUnsignedString(value) : Long.toString(value))
        + (min == max
            ? ", and must be " + min
            : ", and " + range + " goes from " + min + " to " + max);
  }

  @Cold
  private FieldRefusal tooWide(long value, long bits) {
    return new FieldRefusal(
        name, value + " does not fit in " + bits + (signed ? " signed" : " unsigned") + " bits");
  }
}
