/** Hadoop's file systems as those of {@code java.nio}, as far as graphs need. Not API. */
@NullMarked
package dev.bitloom.spark.hadoop;

import org.jspecify.annotations.NullMarked;
