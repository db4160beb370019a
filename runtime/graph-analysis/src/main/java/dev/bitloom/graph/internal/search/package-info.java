/** The depth-first search that visits and strong components share. Not API. */
@NullMarked
package dev.bitloom.graph.internal.search;

import org.jspecify.annotations.NullMarked;
