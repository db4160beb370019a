/** What lets an algorithm take on a huge graph: paged arrays, threads, heap checks. Internal. */
@NullMarked
package dev.bitloom.graph.scale;

import org.jspecify.annotations.NullMarked;
