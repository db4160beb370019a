/** What long jobs share: threads, progress, cancellation, memory and messages. Not API. */
@NullMarked
package dev.bitloom.graph.internal.job;

import org.jspecify.annotations.NullMarked;
