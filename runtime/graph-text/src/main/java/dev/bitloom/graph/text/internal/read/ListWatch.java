package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Watches whether rows are those of an adjacency list: of varying length, with one for each source.
 * An edge list soon repeats a source, which ends the watch.
 */
final class ListWatch {
  private static final int MAX_ROWS = 1 << 16;

  private final boolean names;
  private final Notes notes;
  private final LongSet sources = new LongOpenHashSet();
  private final LongSet targets = new LongOpenHashSet();
  private final LongSet further = new LongOpenHashSet();
  private boolean active;
  private int length;
  private long oddLine;

  /** The largest id among the first two fields of a row, and among the others. */
  private final long[] largest = {-1, -1};

  ListWatch(boolean active, Intake intake) {
    this.active = active;
    this.names = intake.settings.names;
    this.notes = intake.notes;
  }

  boolean isActive() {
    return active;
  }

  void add(Row row, Lines lines, byte separator) {
    int fields = 0;
    for (int column = row.nextFilled(0);
        column < row.count() && (fields < 2 || !row.startsWith(column, "#%"));
        column = row.nextFilled(column + 1)) {
      active &= names || row.isDigits(column);
      if (active && !names) {
        int which = fields < 2 ? 0 : 1;
        boolean huge = row.end(column) - row.start(column) > Numbers.SAFE_DIGITS;
        largest[which] =
            Math.max(largest[which], huge ? Long.MAX_VALUE : Long.parseLong(row.text(column)));
      }
      if (fields == 0) {
        active &= sources.add(row.hash(column));
      } else if (names && further.size() < MAX_ROWS) {
        (fields == 1 ? targets : further).add(row.isDigits(column) ? 0 : row.hash(column));
      }
      fields++;
    }
    // An export writes a label that is an empty list as an empty field.
    fields = separator == '\t' && row.count() == 3 && fields == 2 ? 3 : fields;
    if (length == 0) {
      length = fields;
    } else if (fields != length && oddLine == 0) {
      oddLine = lines.number;
    }
    if (sources.size() == MAX_ROWS) {
      end(lines);
    }
  }

  /**
   * Refuses the rows so far, if they are an adjacency list. Among names, a node must be seen past
   * the second field.
   */
  void end(Lines lines) {
    if (active
        && oddLine > 0
        && (!names
            || further
                .longStream()
                .anyMatch(
                    field -> field != 0 && (sources.contains(field) || targets.contains(field))))) {
      Message doubt =
          Message.of(
              "the rows differ in length and each has another source, as in an adjacency list; give ",
              Remedy.FORMAT.with("ADJLIST"),
              ", or ",
              Remedy.COLUMNS.with("1,2"),
              " if each row is one arc");
      // Further fields that are larger than any node are more likely weights.
      if (largest[1] <= largest[0]) {
        throw lines.errorAt(oddLine, doubt);
      }
      notes.warn(lines.place(oddLine), doubt, ". Only the first two fields of each are read");
    }
    active = false;
  }
}
