package dev.bitloom.graph.index;

/** A cursor over a file, which knows its place in it. */
public interface StoredCursor {
  /** Returns where the bits of the node after the current one start. */
  long bitPosition();
}
