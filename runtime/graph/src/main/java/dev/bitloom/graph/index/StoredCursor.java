package dev.bitloom.graph.index;

/** A cursor over a file, which knows its place in it. */
public interface StoredCursor extends RecordEnds {
  /** How many seeks can wait for memory side by side. */
  int GROUP = 32;

  /**
   * Starts to bring some nodes' bytes into the processor's cache, for seeks to them in any order.
   */
  void prefetch(long[] nodes, int from, int to);
}
