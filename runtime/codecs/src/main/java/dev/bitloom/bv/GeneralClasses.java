package dev.bitloom.bv;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Has the processor generate, in this package, the classes of {@link GeneralFamily}. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
@interface GeneralClasses {
  /** How many bits each of the {@link FieldTables} looks at. */
  int tableBits();
}
