/** How a long job runs: its threads, progress, cancellation and memory. Not API. */
@NullMarked
package dev.bitloom.graph.job;

import org.jspecify.annotations.NullMarked;
