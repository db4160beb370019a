/** Divides the scan of a graph among threads, or among readers on other machines. */
@NullMarked
package dev.bitloom.graph.internal.scan;

import org.jspecify.annotations.NullMarked;
