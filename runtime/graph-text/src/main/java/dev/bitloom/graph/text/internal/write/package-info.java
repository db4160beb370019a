/** The writers of exported graphs. */
@NullMarked
package dev.bitloom.graph.text.internal.write;

import org.jspecify.annotations.NullMarked;
