/** What messages advise, and how they show users' text. Not API. */
@NullMarked
package dev.bitloom.graph.message;

import org.jspecify.annotations.NullMarked;
