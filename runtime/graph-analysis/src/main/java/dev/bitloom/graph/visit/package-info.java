/** Breadth-first visits, on one thread or on many. */
@NullMarked
package dev.bitloom.graph.visit;

import org.jspecify.annotations.NullMarked;
