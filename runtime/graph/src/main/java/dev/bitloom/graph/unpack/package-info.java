/** Finds the data in directories, archives and compressed streams. Not API. */
@NullMarked
package dev.bitloom.graph.unpack;

import org.jspecify.annotations.NullMarked;
