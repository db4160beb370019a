package dev.bitloom;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a set of codes for which the processor generates readers and writers.
 *
 * <p>A family named {@code Web} yields {@code WebFamily}, {@code WebBigEndianReader}, {@code
 * WebLittleEndianReader} and the two matching writers, in the package of the annotated type.
 */
@Documented
// An incremental build sees from the class file which records the family depends on.
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface CodecFamily {
  /** The prefix of the generated classes' names: an ASCII letter, then letters and digits. */
  String name();

  /** Built-in codes to generate methods for, such as {@code "gamma"} or {@code "zeta(3)"}. */
  String[] include() default {};

  /** The family's own codes. */
  Code[] codes() default {};

  /**
   * Records, and sealed interfaces of records, that get methods as a code does: {@code Event}
   * yields {@code readEvent}, {@code writeEvent}, {@code skipEvent} and {@code eventLength}. The
   * annotations of {@link dev.bitloom.fields} say how their components are stored. Records that
   * these contain need not be listed.
   */
  Class<?>[] records() default {};

  /** The codes of a BV graph's fields. A family that leaves this out has no graph classes. */
  BvCodes bv() default @BvCodes;

  /** Which codes are read through lookup tables. This changes speed, never the bits. */
  Tables tables() default Tables.AUTO;

  /**
   * Whether to generate {@code WebBigEndianTracingReader} and its three siblings, which log each
   * operation. The plain classes are the same either way.
   */
  boolean trace() default false;

  /**
   * Whether to generate {@code WebGeneratedTest}, which checks every code with JUnit Jupiter.
   *
   * <p>A compilation that has JUnit compiles it. Any other leaves its source under {@code
   * META-INF/bitloom/tests} in the class output, for the build to add to its test sources.
   */
  boolean tests() default false;

  /** When to read short codewords from a lookup table instead of computing them. */
  enum Tables {
    /** For the shapes of code where a table measures faster. */
    AUTO,
    /** For every code. */
    ALWAYS,
    /** Only for table codes, which have no formula. */
    NEVER
  }
}
