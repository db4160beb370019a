/** Options as users spell them, for the command line and for Spark. Not API. */
@NullMarked
package dev.bitloom.graph.options;

import org.jspecify.annotations.NullMarked;
