/** PageRank, and tables of ranks. */
@NullMarked
package dev.bitloom.graph.rank;

import org.jspecify.annotations.NullMarked;
