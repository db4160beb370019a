/** From the arcs and vertices that were read to a graph. */
@NullMarked
package dev.bitloom.graph.text.internal.build;

import org.jspecify.annotations.NullMarked;
