/** Reads and writes BV graphs on Spark, as {@code format("bitloom")}. The classes are not API. */
@NullMarked
package dev.bitloom.spark;

import org.jspecify.annotations.NullMarked;
