/** Transposing, symmetrizing and renumbering graphs. */
@NullMarked
package dev.bitloom.graph.transform;

import org.jspecify.annotations.NullMarked;
