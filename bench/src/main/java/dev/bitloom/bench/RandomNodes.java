package dev.bitloom.bench;

/** Pseudo-random nodes, by a rule that the Rust harness shares. */
public final class RandomNodes {
  private RandomNodes() {}

  /** Returns the first {@code count} of them, for a graph of so many nodes. */
  public static long[] of(long nodes, int count) {
    long[] chosen = new long[count];
    long state = 1;
    for (int i = 0; i < count; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      chosen[i] = (state >>> 16) % nodes;
    }
    return chosen;
  }
}
