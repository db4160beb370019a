/** The distances between all pairs of nodes, counted or estimated, and the longest of them. */
@NullMarked
package dev.bitloom.graph.distance;

import org.jspecify.annotations.NullMarked;
