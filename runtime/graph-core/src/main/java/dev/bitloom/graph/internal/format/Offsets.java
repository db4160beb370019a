package dev.bitloom.graph.internal.format;

import dev.bitloom.bv.BvDecoder;

/** Where each record starts, and then where the last one ends. */
public interface Offsets {
  /** Returns the offset of a node, from 0 to the number of nodes. */
  long get(long node);

  /** Returns roughly where a record is, sooner than {@link #get} can say exactly. */
  default long estimate(long node) {
    return get(node);
  }

  /** Returns how many bits the 64 records around a node take, or 0 if that is not at hand. */
  default long span(long node) {
    return 0;
  }

  /** Replaces the first nodes of an array by their offsets, or by bits just before those. */
  default void getAll(long[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      nodes[i] = get(nodes[i]);
    }
  }

  /** Returns the same offsets for the use of one thread, which may be quicker. */
  default Offsets forOneThread() {
    return this;
  }

  /** Does the same for a caller whose decoder they may move, which saves fetching bytes twice. */
  default Offsets through(BvDecoder decoder) {
    return forOneThread();
  }
}
