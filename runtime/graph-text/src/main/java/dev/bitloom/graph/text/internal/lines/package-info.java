/** Inputs as lines, fields and numbers. */
@NullMarked
package dev.bitloom.graph.text.internal.lines;

import org.jspecify.annotations.NullMarked;
