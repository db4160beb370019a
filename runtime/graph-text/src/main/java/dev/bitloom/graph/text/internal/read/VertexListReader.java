package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Sample;
import dev.bitloom.graph.text.internal.detect.VertexPlan;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.LongSupplier;

/** Reads a list of vertices. */
public final class VertexListReader {
  /** The most that a row may hold if it runs over several lines. */
  private static final int MAX_ROW_BYTES = 1 << 20;

  private final Lines lines;
  private final Settings settings;
  private final Notes notes;
  private final VertexPlan plan;
  private final Row row;
  private boolean doubted;

  /** Takes the vertices. */
  @FunctionalInterface
  public interface Sink {
    /** Takes an id, and the name in a field unless that is empty. */
    void add(long id, Row row, int column, Lines lines);
  }

  @FunctionalInterface
  private interface Action {
    void run() throws IOException;
  }

  public VertexListReader(Input input, Notes notes) throws IOException {
    this.lines = input.lines();
    this.settings = input.settings;
    this.notes = notes;
    this.row = settings.newRow();
    Settings plain = new Settings();
    plain.quotes = settings.quotes;
    plain.names = true;
    this.plan = new VertexPlan(Sample.read(lines, plain), settings);
    if (plan.problem.isPresent()) {
      throw lines.error(plan.problem.get());
    }
    plan.doubt.ifPresent(doubt -> notes.warn(lines.name, doubt));
  }

  boolean hasIds() {
    return plan.id != VertexPlan.ABSENT;
  }

  /** Hands over the rows, which must have ids. */
  public void readInto(Sink vertices) throws IOException {
    Message remedy =
        plan.width > 1
            ? Message.of("; if the ids are in another column, give ", Remedy.VERTEX_COLUMNS)
            : Message.when(!settings.names, "; if nodes are names, give ", Remedy.NAMES);
    read(
        () ->
            vertices.add(
                Numbers.parse(row, plan.id, Numbers.MAX_ID, "vertex id", remedy, lines),
                row,
                plan.name,
                lines));
  }

  /** Hands over rows with ids as {@link #readInto} does, and gives any others the next numbers. */
  public void readNumberedInto(Sink vertices, LongSupplier next) throws IOException {
    if (hasIds()) {
      readInto(vertices);
    } else {
      read(() -> vertices.add(next.getAsLong(), row, plan.name, lines));
    }
  }

  /** Adds rows without ids to the nodes that arcs name. */
  void readNamesInto(Intake intake) throws IOException {
    read(() -> intake.namedNode(row, plan.name, lines));
  }

  private void read(Action action) throws IOException {
    SkippedComments comments = new SkippedComments();
    boolean leftOut = false;
    while (lines.next()) {
      if (lines.isComment()) {
        comments.add(lines);
        continue;
      } else if (row.split(lines, plan.table.separator).filled() == 0) {
        continue;
      } else if (plan.table.skips(lines)) {
        notes.add(lines.place(), "skipped as a header: " + lines.quoted());
        continue;
      } else if (row.hasOpenQuote()) {
        joinLines();
      }
      checkWidth();
      action.run();
      if (!leftOut
          && row.filled() > (row.isEmpty(plan.id) ? 0 : 1) + (row.isEmpty(plan.name) ? 0 : 1)) {
        leftOut = true;
        notes.add(
            lines.place(),
            "of the vertices' columns, ",
            hasIds()
                ? "column " + (plan.id + 1) + " is the id (" + Excerpt.of(row.text(plan.id)) + "), "
                : "",
            row.isEmpty(plan.name)
                ? ""
                : "column "
                    + (plan.name + 1)
                    + " is the name ("
                    + Lines.quoted(row.text(plan.name))
                    + "), ",
            "and the others are left out; ",
            Remedy.VERTEX_COLUMNS,
            " chooses others");
      }
    }
    if (plan.id > 0) {
      comments.report(notes);
    }
  }

  /** A column that is left out may hold line breaks, if the row then has the usual width. */
  private void joinLines() throws IOException {
    MalformedDataException unclosed =
        lines.error(
            "a quote is not closed in " + lines.quoted() + "; if quotes are data, give ",
            Remedy.NO_QUOTES);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(lines.bytes, lines.start, lines.end - lines.start);
    while (row.hasOpenQuote()) {
      if (joined.size() > MAX_ROW_BYTES || !lines.next()) {
        throw unclosed;
      }
      joined.write('\n');
      joined.write(lines.bytes, lines.start, lines.end - lines.start);
      if (lines.text().indexOf('"') >= 0) {
        row.split(joined.toByteArray(), plan.table.separator);
      }
    }
    if ((!plan.table.skipped.isEmpty() && row.count() != plan.width)
        || !plan.told
        || !row.all(
            0,
            column ->
                row.text(column).indexOf('\n') < 0
                    || (row.isQuoted(column) && column != plan.id && column != plan.name))) {
      throw unclosed;
    }
  }

  /** Only tabs, quotes or a header show where a name ends. */
  private void checkWidth() {
    if (plan.table.separator == '\t' || !settings.vertexColumns.isEmpty()) {
      return;
    }
    boolean words =
        !plan.told
            && !row.isEmpty(2)
            && !row.isQuoted(1)
            && !row.isQuoted(2)
            && !Numbers.looksLikeOne(row, 2);
    if (row.nextFilled(Math.max(2, plan.width)) < row.count()
        || (words && (plan.table.separator == Row.BLANKS || !plan.even))) {
      throw lines.error(
          "a name seems to hold the separator in "
              + lines.quoted()
              + "; put such names in double quotes, or use tabs, or choose the columns with ",
          Remedy.VERTEX_COLUMNS);
    } else if (words && !doubted && plan.table.separator == ',') {
      doubted = true;
      notes.warn(
          lines.place(),
          "the name in ",
          lines.quoted(),
          " is read as ",
          Lines.quoted(row.text(plan.name)),
          "; if it goes on, put the names in double quotes, and if not, give ",
          Remedy.VERTEX_COLUMNS.with(
              hasIds() ? new Object[] {plan.id + 1, plan.name + 1} : new Object[] {plan.name + 1}));
    }
  }
}
