/** Finds the data in directories, archives and compressed streams. Not API. */
@NullMarked
package dev.bitloom.graph.text.internal.unpack;

import org.jspecify.annotations.NullMarked;
