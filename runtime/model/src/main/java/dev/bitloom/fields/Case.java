package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives the tags of one subtype of a sealed interface that has a {@link Tag}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Case {
  /** The tags. A record that does not keep its tag is written with the first. */
  long[] value();
}
