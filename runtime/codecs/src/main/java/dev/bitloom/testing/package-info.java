/** What generated tests need. Nothing here depends on a test framework. */
@NullMarked
package dev.bitloom.testing;

import org.jspecify.annotations.NullMarked;
