/** Components and degrees. */
@NullMarked
package dev.bitloom.graph.structure;

import org.jspecify.annotations.NullMarked;
