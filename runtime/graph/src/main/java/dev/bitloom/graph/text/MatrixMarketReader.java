package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Reads a Matrix Market coordinate file: entry (i, j) is the arc from i - 1 to j - 1. */
final class MatrixMarketReader {
  private static final List<String> FIELDS =
      List.of("pattern", "integer", "real", "double", "complex");
  private static final List<String> MIRRORED = List.of("symmetric", "hermitian", "skew-symmetric");

  private final Lines lines;
  private final Intake intake;
  private final Row row = new Row();

  MatrixMarketReader(Lines lines, Intake intake) {
    this.lines = lines;
    this.intake = intake;
  }

  static boolean isBanner(String line) {
    return line.replace('\u00A0', ' ')
        .matches("(?is)\\s*%+\\s*MatrixMarket\\s+(matrix|vector)\\b.*");
  }

  void read() throws IOException {
    boolean mirrored = readBanner();
    if (!nextRow()) {
      throw lines.error("the file ends before the line with its rows, columns and entries");
    }
    long rows = number(0, "number of rows");
    long columns = number(1, "number of columns");
    long entries = number(2, "number of entries");
    if (mirrored && rows != columns) {
      throw lines.error("a symmetric matrix must be square, not " + rows + " by " + columns);
    }
    intake.node(Math.max(rows, columns) - 1, lines);
    for (long entry = 0; entry < entries; entry++) {
      if (!nextRow()) {
        throw lines.error(
            "the file ends after "
                + entry
                + " of its "
                + entries
                + " entries; it may be truncated");
      }
      long source = index(0, "row", rows);
      long target = index(1, "column", columns);
      long weight =
          intake.weighted ? Numbers.parse(row, 2, Numbers.MAX_WEIGHT, "weight", "", lines) : 1;
      intake.arc(source, target, weight, lines);
      if (mirrored && source != target) {
        intake.arc(target, source, weight, lines);
      }
    }
    if (nextRow()) {
      throw lines.error(
          "there are more than the " + entries + " entries that the size line states");
    }
  }

  private boolean readBanner() throws IOException {
    String banner = "";
    while (!isBanner(banner)
        && lines.next()
        && (lines.isComment() || lines.indent() == lines.end)) {
      banner = lines.text().replace('\u00A0', ' ');
    }
    String[] words =
        banner
            .toLowerCase(Locale.ROOT)
            .replaceFirst(".*?matrixmarket", "")
            .strip()
            .split("\\s+", -1);
    if (!isBanner(banner) || words.length < 4) {
      throw lines.error(
          "Matrix Market starts with a line such as \"%%MatrixMarket matrix coordinate pattern"
              + " general\"; for a plain edge list, give "
              + Remedy.FORMAT.with(GraphFormat.ARCS));
    } else if (!words[0].equals("matrix") || !words[1].equals("coordinate")) {
      throw lines.error(
          "only a matrix in the coordinate format is a graph, not a dense array or a vector");
    } else if (!FIELDS.contains(words[2])
        || !(words[3].equals("general") || MIRRORED.contains(words[3]))) {
      throw lines.error("unknown kind of matrix: " + Lines.quoted(words[2] + " " + words[3]));
    } else if (intake.weighted
        && (words[2].matches("pattern|complex") || words[3].startsWith("skew"))) {
      throw lines.error(
          "a "
              + words[2]
              + " "
              + words[3]
              + " matrix has no weights that are natural numbers;"
              + " leave out "
              + Remedy.WEIGHTS.with("COLUMN"));
    } else if (!intake.weighted && !words[2].equals("pattern")) {
      intake.note(
          lines.name,
          "the entries' values are left out; "
              + Remedy.WEIGHTS.with("COLUMN")
              + " keeps whole ones");
    }
    return MIRRORED.contains(words[3]);
  }

  private boolean nextRow() throws IOException {
    while (lines.next()) {
      if (!lines.isComment() && row.split(lines, Row.BLANKS).filled() > 0) {
        return true;
      }
    }
    return false;
  }

  private long number(int column, String what) {
    return Numbers.parse(row, column, Numbers.MAX_ID, what, "", lines);
  }

  private long index(int column, String what, long size) {
    long index = number(column, what);
    if (index < 1 || index > size) {
      throw lines.error(
          "the "
              + what
              + " "
              + index
              + " is not from 1 to "
              + size
              + "; Matrix Market counts from 1");
    }
    return index - 1;
  }
}
