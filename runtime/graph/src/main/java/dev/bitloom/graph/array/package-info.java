/** Arrays with long indices. Not API. */
@NullMarked
package dev.bitloom.graph.array;

import org.jspecify.annotations.NullMarked;
