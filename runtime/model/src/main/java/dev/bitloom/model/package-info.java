/** What a code is: immutable definitions that are equal when they describe the same codewords. */
@NullMarked
package dev.bitloom.model;

import org.jspecify.annotations.NullMarked;
