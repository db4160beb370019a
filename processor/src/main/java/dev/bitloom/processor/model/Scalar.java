package dev.bitloom.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.Optional;

/**
 * A number in a record. It is stored in a code, in a field whose width a source gives, or else in a
 * field of fixed width.
 *
 * @param kind how Java holds it
 * @param type its type, which may be a box
 * @param width the width of a fixed field; for any other, that of its kind
 * @param signed whether a field is in two's complement
 * @param code its code
 * @param sizedBy what gives its width
 * @param min the least value that it may have
 * @param max the greatest
 * @param range what sets those bounds, for messages
 */
public record Scalar(
    Kind kind,
    TypeName type,
    int width,
    boolean signed,
    Optional<NamedCode> code,
    Optional<Source> sizedBy,
    long min,
    long max,
    String range)
    implements Content {

  /**
   * The types that hold one number. A floating-point type holds its bits, and an enum its ordinal.
   */
  public enum Kind {
    BOOLEAN(1, 0, 1),
    BYTE(Byte.SIZE, Byte.MIN_VALUE, Byte.MAX_VALUE),
    SHORT(Short.SIZE, Short.MIN_VALUE, Short.MAX_VALUE),
    CHAR(Character.SIZE, 0, Character.MAX_VALUE),
    INT(Integer.SIZE, Integer.MIN_VALUE, Integer.MAX_VALUE),
    LONG(Long.SIZE, Long.MIN_VALUE, Long.MAX_VALUE),
    FLOAT(Integer.SIZE, Integer.MIN_VALUE, Integer.MAX_VALUE),
    DOUBLE(Long.SIZE, Long.MIN_VALUE, Long.MAX_VALUE),
    ENUM(Integer.SIZE, 0, Integer.MAX_VALUE);

    public final int size;
    public final long min;
    public final long max;

    Kind(int size, long min, long max) {
      this.size = size;
      this.min = min;
      this.max = max;
    }

    /** Tells whether this is one of Java's integer types. */
    public boolean isIntegral() {
      return this == BYTE || this == SHORT || this == CHAR || this == INT || this == LONG;
    }
  }

  /** Returns the same number within other bounds. */
  public Scalar within(long least, long greatest, String why) {
    return new Scalar(kind, type, width, signed, code, sizedBy, least, greatest, why);
  }

  /** Tells whether it is a field of fixed width. */
  public boolean isFixed() {
    return code.isEmpty() && sizedBy.isEmpty();
  }

  /** Tells whether it may have any value of its kind. */
  public boolean isUnbounded() {
    return min == kind.min && max == kind.max;
  }

  /** Returns the least value that its code or its fixed field can store. */
  public long leastStored() {
    return code.map(each -> each.definition().minValue())
        .orElse(signed && width > 0 ? -1L << (width - 1) : 0);
  }

  /** Returns the greatest. */
  public long greatestStored() {
    int magnitude = Math.max(0, Math.min(Long.SIZE - 1, signed ? width - 1 : width));
    return code.map(each -> each.definition().maxValue()).orElse(~(-1L << magnitude));
  }
}
