/** Files in memory. Not API. */
@NullMarked
package dev.bitloom.mapping;

import org.jspecify.annotations.NullMarked;
