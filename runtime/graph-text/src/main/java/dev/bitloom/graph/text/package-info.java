/** Edge lists and other exchange formats, in and out. */
@NullMarked
package dev.bitloom.graph.text;

import org.jspecify.annotations.NullMarked;
