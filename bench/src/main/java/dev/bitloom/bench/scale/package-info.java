/** Graphs past the sizes at which 32-bit arithmetic fails. */
@NullMarked
package dev.bitloom.bench.scale;

import org.jspecify.annotations.NullMarked;
