/** What the emitters see: an immutable, valid family with no trace of the compiler. */
@NullMarked
package dev.bitloom.processor.model;

import org.jspecify.annotations.NullMarked;
