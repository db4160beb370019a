package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.internal.array.BigLongs;

/**
 * One thread's means to add amounts to successors' totals. Those in its own piece, which in a good
 * order are most, gather here first and need no atomic operation.
 */
public final class Scatter {
  private static final int MAX_NEAR = 1 << 17;

  private final BigLongs totals;
  private final long[] near;
  private long first;

  /** Prepares for a sweep's pieces. */
  public Scatter(BigLongs totals, Sweep sweep) {
    this.totals = totals;
    this.near = new long[(int) Math.min(MAX_NEAR, sweep.step())];
  }

  /** Starts a piece. */
  public Scatter start(Sweep.Piece piece) {
    first = piece.from();
    return this;
  }

  /** Adds an amount for each node between two indices of an array. */
  public void add(long[] targets, int from, int to, long amount) {
    for (int i = from; i < to; i++) {
      add(targets[i], amount);
    }
  }

  /** Does the same for an array of ints. */
  public void add(int[] targets, int from, int to, long amount) {
    for (int i = from; i < to; i++) {
      add(targets[i], amount);
    }
  }

  /** Adds an amount for one node. */
  public void add(long target, long amount) {
    long place = target - first;
    if (place >= 0 && place < near.length) {
      near[(int) place] += amount;
    } else {
      totals.addAtomically(target, amount);
    }
  }

  /** Ends the piece. */
  public void finish() {
    for (int i = 0; i < near.length; i++) {
      if (near[i] != 0) {
        totals.addAtomically(first + i, near[i]);
        near[i] = 0;
      }
    }
  }
}
