/** Lists that are kept decoded, for analyses that read them again and again. */
@NullMarked
package dev.bitloom.graph.internal.decoded;

import org.jspecify.annotations.NullMarked;
