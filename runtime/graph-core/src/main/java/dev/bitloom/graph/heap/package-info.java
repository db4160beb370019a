/** How a job says that the heap is too small for it. */
@NullMarked
package dev.bitloom.graph.heap;

import org.jspecify.annotations.NullMarked;
