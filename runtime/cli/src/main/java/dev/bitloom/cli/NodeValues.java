package dev.bitloom.cli;

import dev.bitloom.graph.internal.array.Best;
import dev.bitloom.graph.internal.files.ParallelRows;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;

/**
 * What an analysis has found for each node.
 *
 * @param merit is larger for a better node
 * @param text writes a node's value, and nothing else
 * @param binary writes it with every digit
 * @param floats writes it as a 32-bit float
 */
record NodeValues(LongUnaryOperator merit, ParallelRows.Row text, Binary binary, Binary floats) {
  /** Writes a node's value in big-endian order. */
  @FunctionalInterface
  interface Binary {
    void write(long node, DataOutputStream out) throws IOException;
  }

  /** Returns scores that keep every digit. */
  static NodeValues scores(LongToDoubleFunction score) {
    return new NodeValues(
        node -> Best.key(score.applyAsDouble(node)),
        (node, text) -> text.exactly(score.applyAsDouble(node)),
        (node, out) -> out.writeDouble(score.applyAsDouble(node)),
        (node, out) -> out.writeFloat((float) score.applyAsDouble(node)));
  }

  /** Returns scores whose text has this many decimals. */
  static NodeValues scores(LongToDoubleFunction score, int decimals) {
    NodeValues exact = scores(score);
    return new NodeValues(
        exact.merit(),
        (node, text) -> text.rounded(score.applyAsDouble(node), decimals),
        exact.binary(),
        exact.floats());
  }

  /**
   * Returns numbers of which the lowest is best. They are ints, unless the graph is too large for
   * WebGraph's ids.
   */
  static NodeValues places(LongUnaryOperator place, long nodes) {
    Binary binary =
        nodes > Integer.MAX_VALUE
            ? (node, out) -> out.writeLong(place.applyAsLong(node))
            : (node, out) -> out.writeInt((int) place.applyAsLong(node));
    return new NodeValues(
        node -> -place.applyAsLong(node),
        (node, text) -> text.number(place.applyAsLong(node)),
        binary,
        (node, out) -> out.writeFloat(exactFloat(place.applyAsLong(node))));
  }

  /** Rounding would give two places one number. */
  private static float exactFloat(long place) throws IOException {
    if (place > 1 << 24) {
      throw new IOException(
          "a float cannot hold every number up to " + place + "; give --format binary");
    }
    return (float) place;
  }
}
