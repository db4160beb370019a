/** From the first rows of a table to a plan for reading it. Nothing here reads a file. */
@NullMarked
package dev.bitloom.graph.text.internal.detect;

import org.jspecify.annotations.NullMarked;
