package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Excerpt;
import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a list of vertices: in each row an id, an id and a name, or, where arcs hold names, a name.
 */
final class VertexListReader {
  private static final String ID = "(node|vertex)?(id|index|idx)|node|vertex|id[a-z]*";
  private static final String NAME =
      "(node|vertex)?(name|label)|title|url|(rev|reversed?)?(host|domain)(name)?(rev)?";

  private static final int MAX_HEADER_ROWS = 10;

  private final Lines lines;
  private final Settings settings;
  private final Row row;
  private final byte separator;

  /** Where the id and the name are. One that is absent is past any row's end. */
  private final int id;

  private final int name;
  private final int width;
  private final long firstLine;
  private final byte[] headerText;

  VertexListReader(Input input) throws IOException {
    this.lines = input.lines();
    this.settings = input.settings;
    this.row = settings.newRow();
    Settings plain = new Settings();
    plain.quotes = settings.quotes;
    plain.names = true;
    Sample sample = new Sample(lines, plain);
    this.separator = separatorOf(sample);
    List<Row> all = sample.splitBy(separator);
    int titles = titles(all);
    List<Row> rows = all.subList(titles, all.size());
    this.firstLine = titles == 0 ? 0 : sample.numbers.get(titles);
    Header header = new Header(rows.isEmpty() ? new Row() : rows.get(0));
    List<Row> below = rows.subList(Math.min(1, rows.size()), rows.size());
    boolean headed = !rows.isEmpty() && isHeader(rows.get(0), header, below);
    List<Row> data = headed ? below : rows;
    int told = headed ? header.find(ID) : -1;
    int found =
        told >= 0 && (isIds(data, told) || !settings.names)
            ? told
            : isIds(data, 0) || !isIds(data, 1) ? 0 : 1;
    int called = headed ? header.find(NAME) : -1;
    int other =
        headed
                && (header.heading(found == 0 ? 1 : 0).isAttribute()
                    || header.heading(0).words().isEmpty())
            ? Integer.MAX_VALUE
            : found == 0 ? 1 : 0;
    boolean numbered =
        !settings.names
            || (isIds(data, found)
                && (found == 0 || told == found)
                && data.stream().allMatch(each -> each.filled() > 1));
    this.id = numbered ? found : Integer.MAX_VALUE;
    this.name =
        !numbered
            ? Math.max(0, told >= 0 ? told : called)
            : called >= 0 && called != found ? called : other;
    this.width = rows.isEmpty() ? 0 : rows.get(0).count();
    this.headerText = headed ? sample.text(titles) : new byte[0];
  }

  /**
   * Returns how many rows of words there are above the last one before the ids, which may be a
   * header.
   */
  private int titles(List<Row> rows) {
    int words =
        (int)
            rows.stream()
                .limit(MAX_HEADER_ROWS)
                .takeWhile(
                    each ->
                        IntStream.range(0, each.count())
                            .noneMatch(column -> Numbers.looksLikeOne(each, column)))
                .count();
    List<Row> rest = rows.subList(words, rows.size());
    return words > 1 && isIds(rest, 0) && (!settings.names || rest.get(0).count() > 1)
        ? words - 1
        : 0;
  }

  private static boolean isIds(List<Row> rows, int column) {
    return 2 * rows.stream().filter(row -> Numbers.looksLikeOne(row, column)).count() > rows.size();
  }

  private boolean isHeader(Row first, Header header, List<Row> below) {
    if (IntStream.range(0, first.count()).anyMatch(column -> Numbers.looksLikeOne(first, column))) {
      return false;
    }
    return header.find(ID + "|" + NAME) >= 0
        || (isIds(below, 0) && (!settings.names || first.count() > 1))
        || (isIds(below, 1) && !settings.names);
  }

  /**
   * Takes a separator that most rows have. Spaces count only beside an id, as a name may hold them.
   */
  private byte separatorOf(Sample sample) {
    List<Byte> candidates =
        new ArrayList<>(List.of((byte) '\t', (byte) ';', (byte) ',', (byte) '|', Row.BLANKS));
    settings.separator.ifPresent(given -> candidates.add(0, given));
    for (byte candidate : candidates) {
      List<Row> rows = sample.splitBy(candidate);
      List<Row> split = rows.stream().filter(each -> each.count() > 1).toList();
      boolean numbered =
          split.stream()
              .anyMatch(each -> IntStream.range(0, each.count()).anyMatch(each::isDigits));
      boolean table =
          candidate == '\t'
              || (candidate != Row.BLANKS
                  && split.size() == rows.size()
                  && new Header(rows.isEmpty() ? new Row() : rows.get(0)).find(ID + "|" + NAME)
                      >= 0);
      if (2 * split.size() >= rows.size()
          && (table || (numbered && (isIds(split, 0) || !settings.names)))) {
        return candidate;
      }
    }
    return '\t';
  }

  boolean hasIds() {
    return id != Integer.MAX_VALUE;
  }

  /** Adds the rows to a list of ids, which they must have. */
  void readInto(Vertices vertices, Notes notes) throws IOException {
    String remedy = settings.names || width > 1 ? "" : "; if nodes are names, give " + Remedy.NAMES;
    read(
        notes,
        () ->
            vertices.add(
                Numbers.parse(row, id, Numbers.MAX_ID, "vertex id", remedy, lines),
                row,
                name,
                lines));
  }

  /** Adds rows without ids to the nodes that arcs name. */
  void readInto(Intake intake, Notes notes) throws IOException {
    read(notes, () -> intake.namedNode(row, name, lines));
  }

  @FunctionalInterface
  private interface Action {
    void run() throws IOException;
  }

  private void read(Notes notes, Action action) throws IOException {
    SkippedComments comments = new SkippedComments();
    boolean leftOut = false;
    while (lines.next()) {
      if (lines.isComment()) {
        comments.add(lines);
        continue;
      } else if (row.split(lines, separator).filled() == 0) {
        continue;
      } else if (lines.number < firstLine
          || Arrays.equals(lines.bytes, lines.start, lines.end, headerText, 0, headerText.length)) {
        notes.add(lines.place(), "skipped as a header: " + lines.quoted());
        continue;
      }
      checkRow();
      action.run();
      if (!leftOut && row.filled() > (row.isEmpty(id) ? 0 : 1) + (row.isEmpty(name) ? 0 : 1)) {
        leftOut = true;
        notes.add(
            lines.place(),
            "of the vertices' columns, "
                + (hasIds()
                    ? "column " + (id + 1) + " is the id (" + Excerpt.of(row.text(id)) + "), "
                    : "")
                + (row.isEmpty(name)
                    ? ""
                    : "column "
                        + (name + 1)
                        + " is the name ("
                        + Lines.quoted(row.text(name))
                        + "), ")
                + "and the others are left out");
      }
    }
    if (!hasIds() || id > 0) {
      comments.report(notes);
    }
  }

  private void checkRow() {
    boolean words =
        separator != '\t'
            && !row.isEmpty(2)
            && headerText.length == 0
            && !Numbers.looksLikeOne(row, 2);
    if (row.hasOpenQuote()) {
      throw lines.error(
          "a quote is not closed in "
              + lines.quoted()
              + "; if quotes are data, give "
              + Remedy.NO_QUOTES);
    } else if (words || (separator != '\t' && row.nextFilled(Math.max(2, width)) < row.count())) {
      throw lines.error(
          "a name seems to hold the separator in "
              + lines.quoted()
              + "; put such names in double quotes, or use tabs, or name the columns in a header");
    }
  }
}
