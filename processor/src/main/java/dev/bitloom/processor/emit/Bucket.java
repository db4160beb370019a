package dev.bitloom.processor.emit;

import dev.bitloom.model.MinimalBinaryCode;
import java.util.Optional;

/**
 * One bucket, as generated code sees it.
 *
 * @param start its first value
 * @param width the length of its shorter positions
 * @param shortCount how many positions are short; empty if the size is a power of two
 * @param mayBeEmpty whether the width can be 0
 */
record Bucket(Expr start, Expr width, Optional<Expr> shortCount, boolean mayBeEmpty) {
  /** Returns a bucket whose size is the given one, doubled a number of times. */
  static Bucket scaled(Body body, Expr start, long size, Expr doublings) {
    int width = MinimalBinaryCode.width(size);
    Optional<Expr> shortCount = Optional.empty();
    if (Long.bitCount(size) != 1) {
      Expr count = Expr.ofLong(MinimalBinaryCode.shortCount(size)).shiftLeft(doublings);
      shortCount = Optional.of(body.let("shortCount", count));
    }
    return new Bucket(start, body.let("width", doublings.plus(width)), shortCount, width == 0);
  }

  static Bucket fixed(Body body, Expr start, long size) {
    return scaled(body, start, size, Expr.ofInt(0));
  }
}
