/** Writing BV graphs. Start at {@link dev.bitloom.graph.compress.BvCompressor}. */
@NullMarked
package dev.bitloom.graph.compress;

import org.jspecify.annotations.NullMarked;
