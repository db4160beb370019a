package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Reads a file with one arc in each row. */
final class EdgeListReader {
  private final Lines lines;
  private final Intake intake;
  private final Settings settings;
  private final Layout layout;
  private final Columns columns;
  private final Row row;
  private final Doubts doubts;
  private final ListWatch watch;
  private final RowNameWatch rowNames;
  private final String remedy;

  EdgeListReader(Input input, Intake intake) throws IOException {
    Preview preview = input.preview();
    this.lines = input.lines();
    this.intake = intake;
    this.settings = input.settings;
    this.layout = new Layout(lines, settings);
    this.columns = layout.columns;
    this.row = settings.newRow();
    Optional<String> problem = Shapes.problem(preview, layout, settings);
    if (problem.isPresent()) {
      throw lines.errorAt(
          layout.sample.numbers.isEmpty() ? 1 : layout.sample.numbers.get(0), problem.get());
    } else if (!settings.insistsOnArcs()) {
      intake.shards.add(lines.name, layout);
    }
    this.doubts = new Doubts(intake, layout, lines, preview);
    boolean konect =
        preview.comments().stream().anyMatch(line -> line.matches("% (a?sym|bip)\\b.*"));
    this.watch =
        new ListWatch(
            !settings.insistsOnArcs() && !konect && !layout.vouched && !columns.told(),
            settings.names);
    this.rowNames = new RowNameWatch(layout, settings);
    this.remedy = settings.names ? "" : Shapes.remedyForWords(layout);
  }

  void read() throws IOException {
    long before = intake.arcs();
    boolean plain = !settings.names && columns.areUsual(settings.weighted);
    boolean plainNames =
        intake.numbersNames() && !settings.weighted && columns.areUsual(false) && layout.width == 2;
    while (lines.next()) {
      readLine();
      boolean watched = doubts.needsRows() || watch.isActive() || rowNames.isActive();
      if (plain && !watched) {
        PlainLines.read(lines, layout.separator, !doubts.mindsMoreColumns(), intake);
      } else if (plainNames && !watched) {
        PlainNames.read(lines, layout, doubts, intake);
      }
    }
    rowNames.end(lines);
    watch.end(lines);
    doubts.report(intake.arcs() - before);
  }

  private void readLine() throws IOException {
    row.split(lines, layout.separator);
    if (lines.isComment()) {
      checkComment();
      return;
    } else if (row.filled() == 0 || (!settings.names && lines.isQuotedComment())) {
      return;
    } else if (lines.number < layout.firstLine || isHeaderAgain()) {
      intake.note(lines.place(), "skipped as a header: " + lines.quoted());
      rowNames.startTable();
      return;
    } else if (row.hasOpenQuote() && !hasRemark()) {
      throw lines.error(
          "a quote is not closed in "
              + lines.quoted()
              + "; a field cannot hold a line break, so close the quote or remove the break. If quotes are data, give "
              + Remedy.NO_QUOTES);
    }
    if (settings.names) {
      readNames();
    } else {
      readIds();
    }
    doubts.arc(row);
    if (rowNames.isActive()) {
      rowNames.add(row, lines);
    }
    if (watch.isActive()) {
      watch.add(row, lines, layout.separator);
    }
  }

  private boolean isHeaderAgain() {
    byte[] header = layout.headerText;
    return Arrays.equals(lines.bytes, lines.start, lines.end, header, 0, header.length);
  }

  /** Tells whether the two ends are followed by a comment, or by NetworkX's attributes. */
  private boolean hasRemark() {
    return columns.source() < 2 && columns.target() < 2 && row.startsWith(2, "#%{");
  }

  private void checkComment() {
    boolean shaped =
        layout.separator == Row.BLANKS ? row.count() == layout.width : row.filled() >= 2;
    boolean header =
        settings.names
            && (Header.isEvident(row)
                || (layout.header == layout.sample.caption
                    && lines.number < layout.sample.numbers.get(0)
                    && shaped));
    if (settings.names && shaped && SkippedComments.mayBeName(lines) && !header) {
      throw lines.error(
          lines.quoted()
              + " could be a comment or an arc; give "
              + Remedy.NO_COMMENTS
              + ", or put the name in double quotes, or a space after the comment's mark");
    }
    doubts.comments.add(lines);
  }

  private void checkPassedOver() {
    if (!layout.isHeaded()
        && !columns.told()
        && (row.nextFilled(0) < columns.source()
            || row.nextFilled(columns.source() + 1) < columns.target())) {
      throw lines.error(
          "this row fills a column that is empty in the rows above; either their ids are missing, or this row's columns are shifted");
    }
  }

  private void readIds() throws IOException {
    int source = columns.source();
    int target = columns.target();
    if (layout.separator == '\t' && row.filled() == 1 && row.text(0).indexOf(' ') > 0) {
      row.split(lines, Row.BLANKS);
    }
    if (layout.separator == '\t' && layout.pairs && row.filled() == 2) {
      source = row.nextFilled(0);
      target = row.nextFilled(source + 1);
    } else {
      checkPassedOver();
    }
    long from = id(source, "source id");
    checkNotAlone(target, "target id");
    intake.arc(from, id(target, "target id"), weight(), lines);
  }

  private long id(int column, String what) {
    boolean huge =
        row.end(column) - row.start(column) > Numbers.SAFE_DIGITS && row.isDigits(column);
    return Numbers.parse(
        row,
        column,
        Numbers.MAX_ID,
        what,
        huge ? "; if ids are only identifiers, give " + Remedy.NAMES : remedy,
        lines);
  }

  /** A row with one field is a damaged arc, or shows that the file is something else. */
  private void checkNotAlone(int target, String what) {
    if (row.filled() > 1 || !row.isEmpty(target) || columns.told()) {
      return;
    }
    String advice = "";
    if (layout.arcs.stream().allMatch(other -> other.filled() == 1)) {
      advice =
          "; if this is a list of vertices, give it to "
              + Remedy.VERTICES
              + ", and if something else separates the fields, give that to "
              + Remedy.SEPARATOR;
    } else if (watch.isActive()
        && !(doubts.needsRows()
            && layout.arcs.stream().skip(1).map(Row::count).distinct().count() == 1)) {
      advice =
          "; if this is an adjacency list, whose rows differ in length, give "
              + Remedy.FORMAT.with(GraphFormat.ADJLIST);
    } else if (doubts.needsRows()) {
      advice =
          "; if rows at the top are not arcs, count them in "
              + Remedy.HEADER_ROWS
              + ", and for WebGraph's text format give "
              + Remedy.FORMAT.with(GraphFormat.ASCII);
    }
    throw lines.error("the " + what + " is missing in " + lines.quoted() + advice);
  }

  private long weight() {
    if (settings.weighted && row.isEmpty(columns.weight()) && doubts.needsRows()) {
      throw lines.error(
          "the weight is missing in "
              + lines.quoted()
              + "; if this row is a header, give "
              + Remedy.HEADER_ROWS.with(1)
              + ", and if weights are elsewhere, "
              + Remedy.COLUMNS);
    }
    return settings.weighted ? Numbers.weight(row, columns.weight(), lines) : 1;
  }

  private void readNames() throws IOException {
    checkPassedOver();
    checkNotAlone(columns.target(), "target");
    boolean ragged =
        layout.separator == Row.BLANKS
            ? row.count() != layout.width
            : layout.separator != '\t' && row.nextFilled(layout.width) < row.count();
    if (ragged && !hasRemark() && settings.columns.isEmpty()) {
      throw lines.error(
          "this row has "
              + row.count()
              + " fields and the first has "
              + layout.width
              + ", so a name may hold the separator; put such names in double quotes, or use tabs. If the rest of a row does not matter, give "
              + columns.asOption(false)
              + ", and for an adjacency list "
              + Remedy.FORMAT.with(GraphFormat.ADJLIST)
              + (layout.firstLine == 0 && layout.sample.numbers.indexOf(lines.number) == 1
                  ? ". If the first row is a title, give " + Remedy.HEADER_ROWS.with(1)
                  : ""));
    }
    intake.namedArc(row, columns.source(), columns.target(), weight(), lines);
  }
}
