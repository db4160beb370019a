package dev.bitloom.bench.scale;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * A graph whose lists can be computed again, to check what is read.
 *
 * @param nodes how many nodes there are
 * @param period the nodes come in stretches of this many, a power of two
 * @param filled how many nodes at the start of each stretch have successors
 * @param degree how many successors those have, spread over the whole graph
 */
record Formula(long nodes, long period, long filled, int degree) {
  /** Fills in a node's list, and returns its length. One list in 16 repeats the one before. */
  int list(long node, long[] into) {
    if ((node & (period - 1)) >= filled) {
      return 0;
    }
    long model = node % 16 == 15 ? node - 1 : node;
    long stride = nodes / degree;
    for (int i = 0; i < degree; i++) {
      into[i] =
          i * stride + Math.multiplyHigh(HashCommon.mix(model * degree + i) >>> 1, 2 * stride);
    }
    into[degree - 1] = nodes - 1 - model % 1000;
    return degree;
  }
}
