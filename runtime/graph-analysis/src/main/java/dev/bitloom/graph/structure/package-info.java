/** Components, degrees and topological orders. */
@NullMarked
package dev.bitloom.graph.structure;

import org.jspecify.annotations.NullMarked;
