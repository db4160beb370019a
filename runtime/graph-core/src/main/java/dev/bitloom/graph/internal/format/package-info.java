/** The properties, offsets and index of a graph. Not API. */
@NullMarked
package dev.bitloom.graph.internal.format;

import org.jspecify.annotations.NullMarked;
