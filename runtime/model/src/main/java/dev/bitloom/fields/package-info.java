/** Annotations that say how the components of a family's records are stored. */
@NullMarked
package dev.bitloom.fields;

import org.jspecify.annotations.NullMarked;
