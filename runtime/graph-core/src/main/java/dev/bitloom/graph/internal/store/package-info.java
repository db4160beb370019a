/** The one owner of a graph's files: it finds, opens, locks and replaces them. Not API. */
@NullMarked
package dev.bitloom.graph.internal.store;

import org.jspecify.annotations.NullMarked;
