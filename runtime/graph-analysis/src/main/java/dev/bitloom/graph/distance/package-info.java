/** The distances between all pairs of nodes, counted exactly or estimated with HyperBall. */
@NullMarked
package dev.bitloom.graph.distance;

import org.jspecify.annotations.NullMarked;
