package dev.bitloom.bits;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Asks the build to generate {@code Unpackers} in this package. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
@interface NeedsUnpackers {}
