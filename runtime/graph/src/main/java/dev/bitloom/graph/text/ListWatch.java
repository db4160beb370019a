package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Watches whether rows are those of an adjacency list: of varying length, with one for each source.
 * An edge list soon repeats a source, which ends the watch.
 */
final class ListWatch {
  private static final int MAX_ROWS = 1 << 16;

  private final boolean names;
  private final LongSet sources = new LongOpenHashSet();
  private final LongSet targets = new LongOpenHashSet();
  private final LongSet further = new LongOpenHashSet();
  private boolean active;
  private int length;
  private long oddLine;

  ListWatch(boolean active, boolean names) {
    this.active = active;
    this.names = names;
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
      throw lines.errorAt(
          oddLine,
          "the rows differ in length and each has another source, as in an adjacency list; give "
              + Remedy.FORMAT.with(GraphFormat.ADJLIST)
              + ", or "
              + Remedy.COLUMNS.with("1,2")
              + " if each row is one arc");
    }
    active = false;
  }
}
