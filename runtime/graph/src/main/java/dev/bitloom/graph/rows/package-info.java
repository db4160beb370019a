/** Writes rows of text. Not API. */
@NullMarked
package dev.bitloom.graph.rows;

import org.jspecify.annotations.NullMarked;
