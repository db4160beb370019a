/** The {@code bitloom} command. Its commands and flags are API; its classes are not. */
@NullMarked
package dev.bitloom.cli;

import org.jspecify.annotations.NullMarked;
