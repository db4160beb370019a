/** Sorts of arcs and of names that go to disk when their memory is full. Not API. */
@NullMarked
package dev.bitloom.graph.internal.spill;

import org.jspecify.annotations.NullMarked;
