package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a component, or each of its elements, in a field of fixed width. A field as wide as its
 * type holds that type's bits, so {@code @Bits(32) int} holds every {@code int}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Bits {
  /** The width, from 0 to 64. */
  int value() default 0;

  /** In place of a width, the earlier component or the static method that gives it. */
  String of() default "";

  /** Whether the field is in two's complement. */
  boolean signed() default false;

  /** If given, the only value that is read or written. */
  long constant() default 0;
}
