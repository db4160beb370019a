/** An order of the nodes that can be edited, and turned into a permutation. */
@NullMarked
package dev.bitloom.graph.order;

import org.jspecify.annotations.NullMarked;
