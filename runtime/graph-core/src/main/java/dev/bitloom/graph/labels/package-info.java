/**
 * Labels on arcs, in WebGraph's layout. Start at {@link dev.bitloom.graph.labels.LabelledBvGraph}.
 */
@NullMarked
package dev.bitloom.graph.labels;

import org.jspecify.annotations.NullMarked;
