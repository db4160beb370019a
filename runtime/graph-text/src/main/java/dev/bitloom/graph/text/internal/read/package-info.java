/** One reader for each format. That of edge lists carries out a plan. */
@NullMarked
package dev.bitloom.graph.text.internal.read;

import org.jspecify.annotations.NullMarked;
