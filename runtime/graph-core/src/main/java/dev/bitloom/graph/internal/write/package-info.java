/** What writers share: what to keep when a graph is rewritten, and codes as options spell them. */
@NullMarked
package dev.bitloom.graph.internal.write;

import org.jspecify.annotations.NullMarked;
