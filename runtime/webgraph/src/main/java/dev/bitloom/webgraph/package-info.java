/** Bitloom's graphs as WebGraph's, and WebGraph's as Bitloom's. */
@NullMarked
package dev.bitloom.webgraph;

import org.jspecify.annotations.NullMarked;
