/** Turns annotations into a valid model, or into diagnostics. */
@NullMarked
package dev.bitloom.processor.validate;

import org.jspecify.annotations.NullMarked;
