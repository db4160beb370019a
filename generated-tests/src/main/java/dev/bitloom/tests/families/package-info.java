/** Families declared as a user would declare them. */
@NullMarked
package dev.bitloom.tests.families;

import org.jspecify.annotations.NullMarked;
