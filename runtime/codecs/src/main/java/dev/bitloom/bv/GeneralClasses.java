package dev.bitloom.bv;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has the processor generate, in this package, the classes of {@link GeneralFamily} and {@link
 * CompactFamily}.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
@interface GeneralClasses {
  /** How many bits each narrow table of {@link FieldTables} looks at. */
  int tableBits();

  /** How many each wide one looks at. */
  int wideBits();
}
