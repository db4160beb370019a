/** Reading graphs. Start at {@link dev.bitloom.graph.BvGraph#open}. */
@NullMarked
package dev.bitloom.graph;

import org.jspecify.annotations.NullMarked;
