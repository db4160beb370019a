/** Writes the classes of a family. */
@NullMarked
package dev.bitloom.processor.emit;

import org.jspecify.annotations.NullMarked;
