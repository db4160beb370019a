package dev.bitloom.graph.text;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;

/**
 * Watches a first column that looks like R's row names in the first rows. No table has two rows of
 * one name, so a value that comes again shows that the column holds sources, and ends the watch.
 */
final class RowNameWatch {
  private static final int MAX_KEPT = 1 << 16;

  /** Enough for one of the kept sources to come again, among billions of nodes. */
  private static final int MAX_ROWS = 1 << 20;

  private final Layout layout;
  private final Settings settings;
  private final LongSet seen = new LongOpenHashSet();
  private boolean active;
  private int rows;
  private byte[] last = {};
  private boolean rising = true;

  RowNameWatch(Layout layout, Settings settings) {
    this.layout = layout;
    this.settings = settings;
    this.active = layout.rowNames == RowNames.Chance.LIKELY && !settings.insistsOnArcs();
  }

  /** Returns what to tell someone whose file could be either. */
  static String doubt(Layout layout, Settings settings) {
    return (layout.shortHeader
            ? "the line above the arcs may be a header with one name too few, and the first column"
            : "the first column may be")
        + " the numbers or names of the rows, as R writes them; choose the ends by number: "
        + layout.columns.asOption(settings.weighted)
        + " if that column is data, or "
        + layout.otherwise.asOption(settings.weighted)
        + " if it is not";
  }

  boolean isActive() {
    return active;
  }

  /** Notes that another table has been joined to the file. */
  void startTable() {
    seen.clear();
    last = new byte[0];
    rising = true;
  }

  void add(Row row, Lines lines) {
    byte[] name = Arrays.copyOfRange(row.bytes, row.start(0), row.end(0));
    int step = name.length == last.length ? Arrays.compare(name, last) : name.length - last.length;
    if (step < 0 && rising && seen.size() > 1) {
      // An appended table has no header, and its numbers start again.
      startTable();
    } else {
      rising &= step > 0;
    }
    last = name;
    long hash = row.hash(0);
    active = step != 0 && (seen.size() < MAX_KEPT ? seen.add(hash) : !seen.contains(hash));
    if (++rows == MAX_ROWS) {
      end(lines);
    }
  }

  /** Refuses the rows so far if they could still have names. */
  void end(Lines lines) {
    if (active) {
      throw lines.errorAt(layout.sample.numbers.get(0), doubt(layout, settings));
    }
  }
}
