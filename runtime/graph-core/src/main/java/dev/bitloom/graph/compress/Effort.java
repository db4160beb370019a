package dev.bitloom.graph.compress;

/** How hard the compressor looks for references. The format is the same either way. */
public enum Effort {
  /** Each node takes its cheapest reference, as WebGraph's do. */
  FAST,
  /** References are chosen jointly, so that the chain limit is spent where it saves most. */
  BEST
}
