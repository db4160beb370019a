/** JMH benchmarks against the peers. Each checks, before it times, that all sides agree. */
@NullMarked
package dev.bitloom.bench;

import org.jspecify.annotations.NullMarked;
