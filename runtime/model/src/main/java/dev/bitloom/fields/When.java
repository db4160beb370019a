package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Stores a component only under a condition. Otherwise it is 0, false or null. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface When {
  /**
   * An earlier {@code boolean} component, or a static method of the record whose parameters are
   * named after earlier components.
   */
  String value();
}
