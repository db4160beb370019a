/** Files that last no longer than a job. Not API. */
@NullMarked
package dev.bitloom.graph.temporary;

import org.jspecify.annotations.NullMarked;
