/** The files of a graph: their names, their properties and how they are replaced. Not API. */
@NullMarked
package dev.bitloom.graph.files;

import org.jspecify.annotations.NullMarked;
