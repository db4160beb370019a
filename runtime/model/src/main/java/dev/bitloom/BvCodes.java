package dev.bitloom;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The code of each field of a BV graph's records: a built-in, or any code of the family. */
@Documented
@Retention(RetentionPolicy.SOURCE)
@Target({})
public @interface BvCodes {
  /** The code of outdegrees. */
  String outdegrees() default "gamma";

  /** The code of the distance to the referenced node. */
  String references() default "unary";

  /** The code of the lengths of copy blocks. */
  String blocks() default "gamma";

  /** The code of all three interval fields. */
  String intervals() default "gamma";

  /** The code of the gaps between residuals. */
  String residuals() default "zeta(3)";

  /** The code of block counts, if it is not that of {@link #blocks}. */
  String blockCounts() default "";

  /** The code of interval counts, if it is not that of {@link #intervals}. */
  String intervalCounts() default "";

  /** The code of interval starts, if it is not that of {@link #intervals}. */
  String intervalStarts() default "";

  /** The code of interval lengths, if it is not that of {@link #intervals}. */
  String intervalLengths() default "";

  /** The code of a list's first residual, if it is not that of {@link #residuals}. */
  String firstResiduals() default "";
}
