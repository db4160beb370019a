/** Checks every file of a graph, from end to end. */
@NullMarked
package dev.bitloom.graph.verify;

import org.jspecify.annotations.NullMarked;
