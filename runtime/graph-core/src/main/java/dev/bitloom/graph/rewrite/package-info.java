/** What writing a graph over its own files must keep. Not API. */
@NullMarked
package dev.bitloom.graph.rewrite;

import org.jspecify.annotations.NullMarked;
