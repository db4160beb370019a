package dev.bitloom;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * One code of a {@link CodecFamily}: a bucket code, given by {@link #selector} and {@link #sizes},
 * or a table code, given by {@link #lengths}.
 */
@Documented
@Retention(RetentionPolicy.SOURCE)
@Target({})
public @interface Code {
  /** The code's name: {@code "gap"} yields {@code readGap}, {@code writeGap} and so on. */
  String name();

  /** The code in which a bucket's index is written: a built-in, or any code of the family. */
  String selector() default "";

  /** How many values each of the first buckets holds. */
  long[] sizes() default {};

  /** How many times larger than the one before each later bucket is. */
  long growth() default 1;

  /** The lengths, in bits, of the canonical codewords for the values 0, 1, 2 and so on. */
  int[] lengths() default {};
}
