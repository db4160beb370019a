package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Columns;
import dev.bitloom.graph.text.internal.detect.Layout;
import dev.bitloom.graph.text.internal.detect.Marks;
import dev.bitloom.graph.text.internal.detect.Plan;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads a file with one arc in each row. */
final class EdgeListReader {
  private final Lines lines;
  private final Intake intake;
  private final Settings settings;
  private final Table table;
  private final Layout layout;
  private final Columns columns;
  private final int width;

  /** Whether no row has more than the two ends, so that extra tabs can only be for alignment. */
  private final boolean pairs;

  private final Row row;
  private final Remarks remarks;
  private final ListWatch watch;
  private final Message remedy;

  EdgeListReader(Input input, Intake intake) throws IOException {
    this.lines = input.lines();
    this.intake = intake;
    this.settings = input.settings;
    Plan plan = intake.plans.of(lines);
    intake.follow(plan);
    this.table = plan.table();
    this.layout = plan.layout();
    this.columns = layout.columns;
    this.width = layout.width();
    this.pairs =
        columns.source() < columns.target()
            && settings.columns.isEmpty()
            && layout.header.filled() <= 2
            && table.arcs.stream().limit(Long.SIZE).allMatch(arc -> arc.filled() <= 2);
    this.row = settings.newRow();
    this.remarks = new Remarks(intake, plan, lines);
    this.watch =
        new ListWatch(
            !settings.insistsOnArcs()
                && !table.sample.says(Marks.KONECT)
                && !table.vouched
                && !columns.told(),
            intake);
    this.remedy = settings.names ? Message.NONE : NumberHints.of(table, layout);
  }

  void read() throws IOException {
    long before = intake.arcs;
    boolean usual = columns.areUsual(settings.weighted) && settings.longSeparator.length == 0;
    Optional<PlainNames.Sink> names =
        usual && settings.names && !settings.weighted && width == 2
            ? intake.plainNames()
            : Optional.empty();
    while (lines.next()) {
      readLine();
      boolean settled = !remarks.isAtStart() && !watch.isActive();
      if (settled && usual && !settings.names) {
        PlainLines.read(lines, table.separator, !remarks.mindsMoreColumns(), intake);
      } else if (settled && names.isPresent()) {
        PlainNames.read(lines, table, remarks, names.get());
      }
    }
    watch.end(lines);
    remarks.report(intake.arcs - before);
  }

  private void readLine() throws IOException {
    row.split(lines, table.separator);
    if (lines.isComment()) {
      checkComment();
      return;
    } else if (row.filled() == 0 || (!settings.names && lines.isQuotedComment())) {
      return;
    } else if (table.skips(lines)) {
      intake.notes.add(lines.place(), "skipped as a header: " + lines.quoted());

      return;
    } else if (row.hasOpenQuote() && !hasRemark()) {
      throw lines.error(
          "a quote is not closed in "
              + lines.quoted()
              + "; a field cannot hold a line break, so close the quote or remove the break. If quotes are data, give ",
          Remedy.NO_QUOTES);
    }
    if (settings.names) {
      readNames();
    } else {
      readIds();
    }
    remarks.arc(row);
    if (watch.isActive()) {
      watch.add(row, lines, table.separator);
    }
  }

  /** Tells whether the two ends are followed by a comment, or by NetworkX's attributes. */
  private boolean hasRemark() {
    return columns.source() < 2 && columns.target() < 2 && row.startsWith(2, "#%{");
  }

  private void checkComment() {
    boolean blanks = table.separator == Row.BLANKS;
    if (settings.names
        && (blanks ? row.count() == width : row.filled() >= 2)
        && SkippedComments.mayBeName(lines)
        && !layout.isHeaderIn(row)) {
      throw lines.error(
          lines.quoted(),
          " could be a comment or an arc; give ",
          Remedy.NO_COMMENTS,
          ", or put the name in double quotes, or a space after the comment's mark");
    }
    remarks.comments.add(lines);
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
    if (table.separator == '\t' && row.filled() == 1 && row.text(0).indexOf(' ') > 0) {
      row.split(lines, Row.BLANKS);
    }
    if (table.separator == '\t' && pairs && row.filled() == 2) {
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
        huge ? Message.of("; if ids are only identifiers, give ", Remedy.NAMES) : remedy,
        lines);
  }

  /** A row with one field is a damaged arc, or shows that the file is something else. */
  private void checkNotAlone(int target, String what) {
    if (row.filled() > 1 || !row.isEmpty(target) || columns.told()) {
      return;
    }
    Message advice = Message.NONE;
    if (table.arcs.stream().allMatch(other -> other.filled() == 1)) {
      advice =
          Message.of(
              "; if this is a list of vertices, give it to ",
              Remedy.VERTICES,
              ", and if something else separates the fields, give that to ",
              Remedy.SEPARATOR);
    } else if (watch.isActive()
        && !(remarks.isAtStart()
            && table.arcs.stream().skip(1).map(Row::count).distinct().count() == 1)) {
      advice =
          Message.of(
              "; if this is an adjacency list, whose rows differ in length, give ",
              Remedy.FORMAT.with("ADJLIST"));
    } else if (remarks.isAtStart()) {
      advice =
          Message.of(
              "; if rows at the top are not arcs, count them in ",
              Remedy.HEADER_ROWS,
              ", and for WebGraph's text format give ",
              Remedy.FORMAT.with("ASCII"));
    }
    throw lines.error("the " + what + " is missing in " + lines.quoted(), advice);
  }

  private BigDecimal weight() {
    if (settings.weighted && row.isEmpty(columns.weight()) && remarks.isAtStart()) {
      throw lines.error(
          "the weight is missing in " + lines.quoted() + "; if this row is a header, give ",
          Remedy.HEADER_ROWS.with(1),
          ", and if weights are elsewhere, ",
          Remedy.COLUMNS);
    }
    return settings.weighted
        ? intake.weights.inTable(row, columns.weight(), lines)
        : BigDecimal.ONE;
  }

  private void readNames() throws IOException {
    checkPassedOver();
    checkNotAlone(columns.target(), "target");
    boolean ragged =
        table.separator == Row.BLANKS
            ? row.count() != width
            : table.separator != '\t' && row.nextFilled(width) < row.count();
    if (ragged && !hasRemark() && settings.columns.isEmpty()) {
      throw lines.error(
          "this row has "
              + row.count()
              + " fields and the first has "
              + width
              + (settings.weighted ? ", so a name or a weight" : ", so a name")
              + " may hold the separator; put such fields in double quotes, or use tabs. If the rest of a row does not matter, give ",
          columns.asOption(false),
          ", and for an adjacency list ",
          Remedy.FORMAT.with("ADJLIST"),
          Message.when(
              table.skipped.isEmpty() && table.sample.numbers().indexOf(lines.number) == 1,
              ". If the first row is a title, give ",
              Remedy.HEADER_ROWS.with(1)));
    }
    intake.namedArc(row, columns.source(), columns.target(), weight(), lines);
  }
}
