package dev.bitloom.graph.text;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Tells the text formats apart by their first lines, for a file whose name does not. */
final class FormatGuess {
  private static final int MAX_LINES = 64;
  private static final int MAX_BYTES = 1 << 20;

  private FormatGuess() {}

  static GraphFormat of(Lines lines) throws IOException {
    lines.mark();
    try {
      while (lines.bytesSinceMark() < MAX_BYTES && lines.next()) {
        if (MatrixMarketReader.isBanner(lines.text())) {
          return GraphFormat.MTX;
        } else if (!lines.isComment() && lines.indent() < lines.end) {
          return lines.text().strip().matches("[0-9]+") && listsFollow(lines)
              ? GraphFormat.ASCII
              : GraphFormat.ARCS;
        }
      }
      return GraphFormat.ARCS;
    } finally {
      lines.reset();
    }
  }

  /**
   * After a lone number, rows of one length could as well be an edge list under its count, unless
   * each ends with a space, as those that WebGraph writes do.
   */
  private static boolean listsFollow(Lines lines) throws IOException {
    boolean none = lines.text().strip().equals("0");
    Set<Integer> lengths = new HashSet<>();
    boolean spaced = true;
    Row row = new Row();
    for (int i = 0; i < MAX_LINES && lines.bytesSinceMark() < MAX_BYTES && lines.next(); i++) {
      if (!lines.text().matches("[0-9 ]*+")) {
        return false;
      }
      int length = row.split(lines, Row.BLANKS).count();
      spaced &= length == 0 || lines.bytes[lines.end - 1] == ' ';
      lengths.add(length);
    }
    boolean any = !lengths.isEmpty();
    lengths.remove(0);
    return any ? spaced || lengths.size() > 1 || lengths.contains(1) : none;
  }
}
