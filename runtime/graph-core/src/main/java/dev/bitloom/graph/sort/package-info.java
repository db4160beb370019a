/** Graphs from arcs in any order. Start at {@link dev.bitloom.graph.sort.GraphBuilder}. */
@NullMarked
package dev.bitloom.graph.sort;

import org.jspecify.annotations.NullMarked;
