package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.io.IOException;

/** Reads WebGraph's {@code .graph-txt}: the number of nodes, and then a line for each node. */
final class AsciiGraphReader {
  /** A line holds all of a node's successors. */
  private static final int LONGEST_LINE = 1 << 30;

  private AsciiGraphReader() {}

  static void read(Lines lines, Intake intake) throws IOException {
    if (intake.weighted) {
      throw lines.error(
          "a .graph-txt file has no weights; leave out " + Remedy.WEIGHTS.with("COLUMN"));
    }
    lines.longest = LONGEST_LINE;
    Row row = new Row();
    if (!nextFilled(lines, row) || row.count() > 1) {
      throw lines.error(
          "a .graph-txt file starts with its number of nodes, alone on a line; for an edge list,"
              + " give "
              + Remedy.FORMAT.with(GraphFormat.ARCS));
    }
    long nodes = Numbers.parse(row, 0, Numbers.MAX_ID, "number of nodes", "", lines);
    String expected = nodes + " lines of successors that the first line of a .graph-txt calls for";
    intake.node(nodes - 1, lines);
    for (long node = 0; node < nodes; node++) {
      if (!next(lines, row)) {
        throw lines.error(
            "the file ends after "
                + node
                + " of the "
                + expected
                + "; it is truncated, or has lost the empty lines of nodes without successors");
      }
      for (int column = 0; column < row.count(); column++) {
        long successor = Numbers.parse(row, column, Numbers.MAX_ID, "successor", "", lines);
        if (successor >= nodes) {
          throw lines.error(
              "the successor " + successor + " is not one of the " + nodes + " nodes");
        }
        intake.arc(node, successor, 1, lines);
      }
    }
    if (nextFilled(lines, row)) {
      throw lines.error("there are more than the " + expected + "; an empty line counts as one");
    }
  }

  private static boolean next(Lines lines, Row row) throws IOException {
    while (lines.next()) {
      if (!lines.isComment()) {
        row.split(lines, Row.BLANKS);
        return true;
      }
    }
    return false;
  }

  private static boolean nextFilled(Lines lines, Row row) throws IOException {
    while (next(lines, row)) {
      if (row.count() > 0) {
        return true;
      }
    }
    return false;
  }
}
