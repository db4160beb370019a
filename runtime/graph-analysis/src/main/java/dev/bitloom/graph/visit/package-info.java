/** Breadth-first visits, on one thread or on many, and depth-first ones. */
@NullMarked
package dev.bitloom.graph.visit;

import org.jspecify.annotations.NullMarked;
