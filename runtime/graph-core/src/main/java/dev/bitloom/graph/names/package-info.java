/** The names of nodes. A stored graph gives them through {@code names()}. */
@NullMarked
package dev.bitloom.graph.names;

import org.jspecify.annotations.NullMarked;
