/** Bit streams: where bits come from, and the base of every generated reader and writer. */
@NullMarked
package dev.bitloom.bits;

import org.jspecify.annotations.NullMarked;
