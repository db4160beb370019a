package dev.bitloom.graph.rank;

import dev.bitloom.graph.internal.array.BigLongs;

/** A way to come closer to PageRank, one scan at a time. */
interface Method {
  /** What the few floating-point operations behind each score add to the residual, at most. */
  double ROUNDING = 4 * Math.ulp(1.0);

  /**
   * Two amounts whose sum bounds how far one exact step of the walk would move the scores, in all.
   * Divided by 1 - alpha, that bounds their error.
   */
  record Residual(double change, double rounding) {}

  Residual iterate(String stage);

  /** Returns the scores. */
  BigLongs finish();
}
