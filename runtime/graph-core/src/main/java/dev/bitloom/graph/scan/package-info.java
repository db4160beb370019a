/** Scans of a whole graph on several threads. Not API. */
@NullMarked
package dev.bitloom.graph.scan;

import org.jspecify.annotations.NullMarked;
