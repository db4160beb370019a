/** Cutting a stored graph into stretches that can be read with no index. Not API. */
@NullMarked
package dev.bitloom.graph.stretch;

import org.jspecify.annotations.NullMarked;
