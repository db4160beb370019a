/** The comparison with the peers, and the study of dispatch. {@code bench/run} starts it. */
@NullMarked
package dev.bitloom.bench.compare;

import org.jspecify.annotations.NullMarked;
