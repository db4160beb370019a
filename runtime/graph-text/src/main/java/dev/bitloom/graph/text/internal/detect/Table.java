package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.lines.WeightColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sample of arcs or of vertices, cut into fields, and into the rows to skip and the data. */
public final class Table {
  /** The rows that settle the separator and the header. */
  static final int TOP_ROWS = 64;

  static final int MAX_HEADER_ROWS = 10;

  /** The likeliest comes first. Names may hold spaces, so those come last. */
  static final List<Byte> SEPARATORS =
      List.of((byte) '\t', (byte) ';', (byte) ',', (byte) '|', Row.BLANKS);

  public final Sample sample;
  public final byte separator;
  public final List<Row> skipped;

  /** The rows below those, without the header where it comes again. */
  public final List<Row> arcs = new ArrayList<>();

  /** The last skipped line, to know it again where files were joined; empty if there is none. */
  public final byte[] headerText;

  /** Whether the first row is quoted as only an export quotes it, to say that it is an arc. */
  public final boolean vouched;

  /** Whether the arcs are all that there are. */
  boolean whole;

  private final Settings settings;
  private final List<Row> rows;

  /** Takes the sample's rows as the separator splits them, and how many of them to skip. */
  Table(Sample sample, Settings settings, byte separator, List<Row> rows, int skip) {
    this.sample = sample;
    this.settings = settings;
    this.separator = separator;
    this.rows = rows;
    this.whole = sample.whole();
    this.vouched =
        separator == '\t' && quotesFirstName(sample, settings) && sample.numbers().get(0) == 1;
    this.skipped = rows.subList(0, Math.min(rows.size(), skip));
    this.headerText = skipped.isEmpty() ? new byte[0] : sample.texts().get(skipped.size() - 1);
    IntStream.range(skipped.size(), rows.size())
        .filter(row -> !Arrays.equals(sample.texts().get(row), headerText))
        .forEach(row -> arcs.add(rows.get(row)));
  }

  /** Finds the separator and the header of an edge list. */
  public static Table ofArcs(Sample sample, Settings settings) {
    byte separator = settings.separator.orElseGet(() -> separator(sample, settings));
    Table table =
        new Table(
            sample, settings, separator, sample.split(Sample.MAX_ROWS, separator, settings), 0);
    return table.skipping(settings.headerRows.orElseGet(table::firstArc));
  }

  /** Returns this table with another number of rows above the data. */
  public Table skipping(int count) {
    return new Table(sample, settings, separator, rows, count);
  }

  /** Returns this table as it would start if other shards were joined to it. */
  public Table joinedWith(List<Table> others) {
    Table joined = skipping(skipped.size());
    for (Table other : others) {
      joined.whole &= other.whole && joined.arcs.size() + other.arcs.size() < Sample.MAX_ROWS;
      other.arcs.stream().limit(Sample.MAX_ROWS - joined.arcs.size()).forEach(joined.arcs::add);
    }
    return joined;
  }

  /** Returns a value that is equal for the shards of one table. */
  public Object shape() {
    Row first = arcs.isEmpty() ? new Row() : arcs.get(0);
    int left = first.nextFilled(0);
    return List.of(
        separator,
        above().fields(),
        skipped.isEmpty(),
        first.count(),
        left,
        first.nextFilled(left + 1),
        vouched);
  }

  /** Returns the last skipped row, or else the comment above the arcs. */
  Row above() {
    return skipped.isEmpty()
        ? sample.caption(separator, settings)
        : skipped.get(skipped.size() - 1);
  }

  /** Returns the line of the last skipped row, or 0. */
  public long lastSkippedLine() {
    return skipped.isEmpty() ? 0 : sample.numbers().get(skipped.size() - 1);
  }

  /** Tells whether a line is a title or the header. */
  public boolean skips(Lines lines) {
    return lines.number <= lastSkippedLine() || lines.is(headerText);
  }

  /** Tells whether the first source is in quotes and its target is not, unless it needs them. */
  private static boolean quotesFirstName(Sample sample, Settings settings) {
    return settings.names
        && sample.split(1, (byte) '\t', settings).stream()
            .anyMatch(
                row ->
                    row.isQuoted(0)
                        && !row.isEmpty(0)
                        && !row.isEmpty(1)
                        && !row.isNeedlesslyQuoted(1));
  }

  /** Takes the separator under which most rows make sense. */
  private static byte separator(Sample sample, Settings settings) {
    if (quotesFirstName(sample, settings)) {
      return '\t';
    }
    byte best = Row.BLANKS;
    int bestScore = 0;
    for (byte candidate : SEPARATORS) {
      List<Row> top = sample.split(TOP_ROWS, candidate, settings);
      int score = top.stream().mapToInt(row -> score(row, settings)).sum();
      if (settings.names && settings.weighted && top.stream().noneMatch(Table::mayHaveWeight)) {
        score = Math.min(score, top.size());
      }
      // Once half of the rows are split, spaces are taken to be inside the names.
      boolean inNames = candidate == Row.BLANKS && settings.names && bestScore >= 2 * top.size();
      if (score > bestScore && !inNames) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static boolean mayHaveWeight(Row row) {
    return row.count() > 2 && (Numbers.anyIn(row) || row.startsWith(2, "{"));
  }

  private static int score(Row row, Settings settings) {
    if (row.count() < 2 || row.isIrregular()) {
      return 0;
    } else if (settings.names || numberedEnds(row, settings) == 2) {
      return 4;
    }
    return Numbers.anyIn(row) || Header.isEvident(row) ? 1 : 0;
  }

  /** Returns how many of a row's ends are numbers, unless a header puts those elsewhere. */
  private static int numberedEnds(Row row, Settings settings) {
    int count = 0;
    for (int which = 0, filled = -1; which < 2; which++) {
      filled = row.nextFilled(filled + 1);
      int stated = settings.columns.isEmpty() ? -1 : Columns.number(settings.columns.get(which));
      count += Numbers.looksLikeOne(row, stated >= 0 ? stated : filled) ? 1 : 0;
    }
    return count;
  }

  private int firstArc() {
    for (int at = 0; at < Math.min(rows.size(), MAX_HEADER_ROWS); at++) {
      if (Columns.areNamedIn(rows.get(at), settings.columns)) {
        return at + 1;
      }
    }
    if (vouched) {
      return 0;
    }
    return numbersItsColumns() ? 1 : settings.names ? firstNamed() : firstNumbered();
  }

  /** Tells whether the first row is an empty corner and then 0, 1, 2, above full rows. */
  private boolean numbersItsColumns() {
    Row first = rows.isEmpty() ? new Row() : rows.get(0);
    return rows.size() > 1
        && first.count() > 2
        && first.isEmpty(0)
        && first.all(1, column -> first.text(column).equals(Integer.toString(column - 1)))
        && rows.get(1).count() == first.count()
        && !rows.get(1).isEmpty(0);
  }

  /** Passes over rows of words, but never over one that looks like a damaged arc. */
  private int firstNumbered() {
    int most = Math.min(rows.size(), MAX_HEADER_ROWS + 1);
    int first = 0;
    for (; first < most && numberedEnds(rows.get(first), settings) < 2; first++) {
      if (isHeader(first) && !isHeader(first + 1)) {
        return first + 1;
      }
    }
    boolean found = first < most;
    int damaged = first;
    for (int at = first - 1; at >= 0; at--) {
      Row row = rows.get(at);
      boolean words =
          numberedEnds(row, settings) == 0 || (at == 0 && row.text(0).equals("Unnamed: 0"));
      if (words && found) {
        break;
      } else if (!words
          && (!found || row.filled() == 1 || row.count() == rows.get(first).count())) {
        damaged = at;
      }
    }
    // With no arc in sight, the row after a likely header makes the most telling error.
    return found || damaged < first ? damaged : Math.max(0, Math.min(1, rows.size() - 1));
  }

  private boolean isHeader(int row) {
    return row < rows.size() && Header.isEvident(rows.get(row));
  }

  /** Any words could be names, so a header must show what it is, and a title must be above one. */
  private int firstNamed() {
    for (int at = 0; at < Math.min(rows.size(), MAX_HEADER_ROWS); at++) {
      Row row = rows.get(at);
      boolean plain = isHeader(at);
      boolean belowTitles =
          rows.subList(0, at).stream()
              .allMatch(
                  above ->
                      above.filled() != row.filled()
                          || (separator == Row.BLANKS && plain && Header.isTitle(above)));
      if (belowTitles
          && row.filled() >= 2
          && (plain || headsNumbers(row, rows.subList(at + 1, Math.min(rows.size(), TOP_ROWS))))
          && !(isHeader(at + 1) && rows.get(at + 1).filled() != row.filled())) {
        return at + 1;
      }
    }
    return 0;
  }

  /** Tells whether a row has a word above a column of numbers, or no name for a first one. */
  private boolean headsNumbers(Row row, List<Row> all) {
    List<Row> below = all.stream().filter(other -> !other.fields().equals(row.fields())).toList();
    boolean unnamed =
        Column.isNumeric(below, 0)
            && (row.isEmpty(0)
                || (row.isQuoted(0)
                    && below.get(0).isQuoted(0)
                    && below.get(0).count() == row.count() + 1));
    return unnamed
        || (below.size() >= 2
            && numberedEnds(row, settings) == 0
            && row.any(
                0,
                column ->
                    !row.isEmpty(column)
                        && !Numbers.looksLikeOne(row, column)
                        && !(settings.weighted && WeightColumn.isNotFinite(row, column))
                        && Column.isNumeric(below, column)));
  }
}
