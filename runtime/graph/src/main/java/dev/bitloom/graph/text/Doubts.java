package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.message.Excerpt;
import dev.bitloom.graph.message.Remedy;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the reader of an edge list has had to assume, which the user is then told. */
final class Doubts {
  private static final Pattern UNDIRECTED =
      Pattern.compile("(?i)\\s*+(%\\s*+sym\\b|[#%]\\s*+undirected\\b).*");

  final SkippedComments comments = new SkippedComments();

  private final Intake intake;
  private final Settings settings;
  private final Layout layout;
  private final Columns columns;
  private final Lines lines;

  /** The column in which Gephi says whether an edge is directed, until one is not; or -1. */
  private int kindColumn;

  private Row first = new Row();
  private long firstLine;
  private boolean leftOut;
  private boolean quotes;

  /**
   * Whether the first row could be a header of names, as it could until one of them comes again.
   */
  private boolean suspect;

  private byte[] firstSource = {};
  private byte[] firstTarget = {};

  Doubts(Intake intake, Layout layout, Lines lines, Preview preview) {
    this.intake = intake;
    this.settings = intake.settings;
    this.layout = layout;
    this.columns = layout.columns;
    this.lines = lines;
    this.suspect =
        settings.names
            && settings.headerRows.isEmpty()
            && layout.headerText.length == 0
            && !layout.vouched;
    int kind = new Header(layout.header).find("type") + layout.shift;
    boolean gephi =
        kind >= layout.shift
            && Sample.values(layout.arcs, kind).stream()
                .anyMatch(field -> field.matches("(?i)(un)?directed"));
    this.kindColumn = gephi && !settings.undirected ? kind : -1;
    if (!settings.undirected
        && preview.comments().stream().anyMatch(line -> UNDIRECTED.matcher(line).matches())) {
      noteUndirected(lines.name);
    }
  }

  private void noteUndirected(String place) {
    intake.note(
        place,
        "the file says that its edges are undirected, but each is read in one direction; "
            + Remedy.UNDIRECTED
            + " gives both");
  }

  /** Tells whether rows must still be shown one by one. */
  boolean needsRows() {
    return firstLine == 0 || kindColumn >= 0;
  }

  /** Tells whether further columns would be news. */
  boolean mindsMoreColumns() {
    return !leftOut;
  }

  /**
   * Takes a row that has been read as an arc, from the layout's columns or else from its only two.
   */
  void arc(Row row) {
    if (firstLine == 0) {
      first = settings.newRow().split(lines, layout.separator);
      firstLine = lines.number;
      firstSource = row.text(columns.source()).getBytes(UTF_8);
      firstTarget = row.text(columns.target()).getBytes(UTF_8);
      intake.largestOfLate();
    } else {
      name(row.bytes, row.start(columns.source()), row.end(columns.source()));
      name(row.bytes, row.start(columns.target()), row.end(columns.target()));
    }
    int used = settings.weighted ? 3 : 2;
    if (!leftOut && row.filled() > used) {
      leftOut =
          !(columns.areUsual(settings.weighted)
              && (row.startsWith(used, "#%") || row.text(used).equals("{}")));
    }
    if (!quotes
        && settings.names
        && layout.separator == '\t'
        && (row.isNeedlesslyQuoted(columns.source()) || row.isNeedlesslyQuoted(columns.target()))) {
      quotes = true;
      intake.note(
          lines.place(),
          "the double quotes in "
              + lines.quoted()
              + " are not taken as part of the name; if they are, give "
              + Remedy.NO_QUOTES);
    }
    if (kindColumn >= 0 && row.text(kindColumn).equalsIgnoreCase("undirected")) {
      kindColumn = -1;
      noteUndirected(lines.place());
    }
  }

  /** Takes an end of an arc below the first row. */
  void name(byte[] bytes, int from, int to) {
    if (suspect) {
      suspect =
          !Arrays.equals(bytes, from, to, firstSource, 0, firstSource.length)
              && !Arrays.equals(bytes, from, to, firstTarget, 0, firstTarget.length);
    }
  }

  /** Adds the notes that had to wait for the end of the file, which had this many arcs. */
  void report(long arcs) {
    if (settings.names) {
      comments.report(intake.notes);
    }
    if (arcs == 0) {
      return;
    } else if (leftOut
        || (layout.isHeaded()
            && (!columns.areUsual(settings.weighted)
                || (settings.weighted
                    && new Header(layout.header).heading(columns.weight()).isTime())))) {
      noteColumns();
    }
    noteRowNames();
    String row =
        Lines.quoted(
            new String(layout.sample.text(layout.sample.rows.size() - layout.arcs.size()), UTF_8));
    if (settings.headerRows.isEmpty() && layout.headerText.length == 0 && holdsCounts(arcs - 1)) {
      intake.note(
          lines.place(firstLine),
          "took "
              + row
              + " for an arc, but it could be the numbers of nodes and arcs; if so, give "
              + Remedy.HEADER_ROWS.with(1)
              + (first.text(0).equals(Long.toString(arcs - 1))
                  ? ", or "
                      + Remedy.FORMAT.with(GraphFormat.METIS)
                      + " if each row lists a node's neighbours"
                  : ""));
    } else if (suspect) {
      intake.note(
          lines.place(firstLine),
          "took as an arc " + row + "; if it is a header, give " + Remedy.HEADER_ROWS.with(1));
    }
  }

  private void noteRowNames() {
    String advice = ", the graph is wrong: give " + layout.otherwise.asOption(settings.weighted);
    if (layout.doubtsShift) {
      intake.note(
          lines.place(firstLine),
          "took the first column for the numbers of the rows, as in R's tables; if it is data"
              + advice);
    } else if (layout.rowNames != RowNames.Chance.NONE && settings.columns.isEmpty()) {
      intake.note(
          lines.place(layout.shortHeader ? layout.firstLine - 1 : firstLine),
          (layout.shortHeader
                  ? "this line has fewer fields than the rows below; if their first column"
                  : "if the first column")
              + " only numbers or names the rows, as in R's tables"
              + advice);
    }
  }

  private void noteColumns() {
    String weight = settings.weighted ? ", weights in " + describe(columns.weight()) : "";
    String arc =
        Excerpt.of(first.text(columns.source()))
            + " -> "
            + Excerpt.of(first.text(columns.target()))
            + (settings.weighted ? " with weight " + Excerpt.of(first.text(columns.weight())) : "");
    String reason =
        !settings.columns.isEmpty()
            ? "as chosen, "
            : columns.told() ? "going by the header, " : "by default, ";
    intake.note(
        lines.name,
        reason
            + "sources are in "
            + describe(columns.source())
            + weight
            + " and targets in "
            + describe(columns.target())
            + ", so the first arc is "
            + arc
            + (leftOut ? "; other columns are left out" : "")
            + (settings.columns.isEmpty() ? "; " + Remedy.COLUMNS + " chooses others" : ""));
  }

  private String describe(int column) {
    String name = column < layout.shift ? "" : layout.header.text(column - layout.shift);
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + Lines.quoted(name) + ")");
  }

  /** Tells whether the first row could count the nodes and the arcs, or the rows, that follow. */
  private boolean holdsCounts(long arcs) {
    if (arcs == 0
        || first.count() > 3
        || !IntStream.range(0, first.count())
            .allMatch(
                column ->
                    first.isDigits(column) && first.text(column).length() <= Numbers.SAFE_DIGITS)) {
      return false;
    }
    long nodes = Long.parseLong(first.text(0));
    boolean counted = nodes == arcs && nodes > 2;
    for (int column = 1; column < first.count(); column++) {
      long stated = Long.parseLong(first.text(column));
      counted |= stated == arcs || 2 * stated == arcs || stated == 2 * arcs;
    }
    return counted
        && intake.largestOfLate()
            <= Math.max(nodes, first.count() == 3 ? Long.parseLong(first.text(1)) : 0);
  }
}
