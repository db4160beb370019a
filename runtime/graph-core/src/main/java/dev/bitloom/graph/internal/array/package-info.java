/** Arrays with long indices. Not API. */
@NullMarked
package dev.bitloom.graph.internal.array;

import org.jspecify.annotations.NullMarked;
