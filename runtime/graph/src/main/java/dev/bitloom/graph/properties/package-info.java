/** Properties files, and what each dialect means by their keys. Not API. */
@NullMarked
package dev.bitloom.graph.properties;

import org.jspecify.annotations.NullMarked;
