package dev.bitloom.graph.internal.scan;

import java.io.Serializable;

/**
 * A node at which reading can start or must end.
 *
 * @param first the first of the nodes around it whose offsets are given: those that references may
 *     lead to
 * @param labelBit where the node's labels start, if they are wanted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mark(long node, long first, long[] offsets, long labelBit) implements Serializable {
  /** Returns where the node's record starts. */
  public long bit() {
    return offsets[(int) (node - first)];
  }

  /** Returns the same place without the offsets around it, as the end of a stretch. */
  Mark bare() {
    return new Mark(node, node, new long[] {bit()}, labelBit);
  }
}
