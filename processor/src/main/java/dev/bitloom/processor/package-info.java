/** The annotation processor. It has no API: put its jar on the compiler's processor path. */
@NullMarked
package dev.bitloom.processor;

import org.jspecify.annotations.NullMarked;
