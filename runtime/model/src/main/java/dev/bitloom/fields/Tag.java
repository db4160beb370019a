package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a sealed interface, stores a tag that says which {@link Case} follows. On a component of such
 * a case, keeps that tag, and takes no bits.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface Tag {
  /** On the interface, the code of the tag, such as {@code "bits(6)"}. */
  String value() default "";
}
