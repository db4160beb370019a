/** Where each record starts. Not API. */
@NullMarked
package dev.bitloom.graph.index;

import org.jspecify.annotations.NullMarked;
