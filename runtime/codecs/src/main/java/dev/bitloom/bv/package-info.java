/**
 * The records of BV graphs: the base of generated decoders and encoders, and the general ones. This
 * package serves generated code and {@code bitloom-graph}; programs need only {@link
 * dev.bitloom.bv.BvFamily}.
 */
@NullMarked
package dev.bitloom.bv;

import org.jspecify.annotations.NullMarked;
