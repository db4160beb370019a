package dev.bitloom.graph;

/** How a graph's records are laid out. */
public enum Layout {
  /** Boldi and Vigna's, with one code for each field, as the peers read it. */
  STANDARD,
  /**
   * Smaller, with codes that are fitted to the graph and a smaller index. Only Bitloom reads it.
   */
  COMPACT
}
