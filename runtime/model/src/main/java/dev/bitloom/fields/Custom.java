package dev.bitloom.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Hands a component to two static methods of its record. For {@code @Custom("name") T x}, they are
 * {@code T readName(Reader in)} and {@code void writeName(Writer out, T x)}, with the family's
 * sealed {@code Reader} and {@code Writer}. Further parameters are named after earlier components.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Custom {
  /** What follows {@code read} and {@code write} in the methods' names. */
  String value();
}
