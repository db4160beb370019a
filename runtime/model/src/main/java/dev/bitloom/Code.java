package dev.bitloom;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * One code of a {@link CodecFamily}. It has one of five shapes, and any of them may have a {@link
 * #sign}:
 *
 * <ul>
 *   <li>{@link #selector} and {@link #sizes}: buckets of consecutive values;
 *   <li>{@link #selector} and {@link #widths}: the value itself, in one of several widths;
 *   <li>{@link #lengths}: a canonical prefix code;
 *   <li>{@link #codewords}: any prefix code;
 *   <li>{@link #alias}: another code under this name.
 * </ul>
 */
@Documented
@Retention(RetentionPolicy.SOURCE)
@Target({})
public @interface Code {
  /** The code's name: {@code "gap"} yields {@code readGap}, {@code writeGap} and so on. */
  String name();

  /**
   * The code in which the index of a bucket or a width is written: a built-in, or any code of the
   * family.
   */
  String selector() default "";

  /** How many values each of the first buckets holds. */
  long[] sizes() default {};

  /** How many times larger than the one before each later bucket is. */
  long growth() default 1;

  /**
   * Increasing widths, from 0 to 64 bits. A value goes in the first that holds it, and is read from
   * any.
   */
  int[] widths() default {};

  /**
   * The lengths, in bits, of the canonical codewords for the values 0, 1, 2 and so on; 0 for a
   * value that has none.
   */
  int[] lengths() default {};

  /**
   * The codewords of the values 0, 1, 2 and so on, such as {@code "011"}, first bit first; {@code
   * ""} for a value that has none.
   */
  String[] codewords() default {};

  /** A built-in, any code of the family, or a definition as text. */
  String alias() default "";

  /** Whether the code holds negative values too, and in which order it numbers them. */
  Sign sign() default Sign.NONE;

  /** The values that the codewords of 0, 1, 2, 3, 4 and so on stand for. */
  enum Sign {
    /** Those very values. */
    NONE,
    /** 0, 1, -1, 2, -2, as in H.264. */
    POSITIVE_FIRST,
    /** 0, -1, 1, -2, 2, as in protobuf and FLAC; also called zigzag. */
    NEGATIVE_FIRST
  }
}
