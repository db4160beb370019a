package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says how many elements an array or a list has, or how many bytes of UTF-8 a string. It takes one
 * of {@link #value}, {@link #of} and {@link #code}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Count {
  /** A fixed count. */
  int value() default 0;

  /** The earlier component or the static method that gives the count. */
  String of() default "";

  /** The code in which the count is stored, just before the elements. */
  String code() default "";

  /**
   * The largest count that is read or written. If it is left out, elements that may take no bits
   * are limited to 65,536.
   */
  int max() default Integer.MAX_VALUE;
}
