/** Scratch files, files that appear only when whole, and rows of text. Not API. */
@NullMarked
package dev.bitloom.graph.internal.files;

import org.jspecify.annotations.NullMarked;
