/** Parts of a graph: sets of nodes, their subgraphs, and ranges of equal weight. */
@NullMarked
package dev.bitloom.graph.view;

import org.jspecify.annotations.NullMarked;
