/** The standard families, generated when Bitloom is built. */
@NullMarked
package dev.bitloom.codecs;

import org.jspecify.annotations.NullMarked;
