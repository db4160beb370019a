package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where an edge list's arcs start, and which columns hold them, going by its first rows. */
final class Layout {
  private static final int MAX_HEADER_ROWS = 10;

  final Sample sample;
  final byte separator;

  /** The number of the first line that may be an arc. */
  final long firstLine;

  /** The header's line, to know it again where files were joined; empty if there is none. */
  final byte[] headerText;

  /** The names of the columns, or no fields. */
  final Row header;

  /** How many columns the header leaves out on the left. */
  final int shift;

  /** The chance that the first column names the rows, if no shift is assumed. */
  final RowNames.Chance rowNames;

  /** Whether the line above the arcs could head all columns but the first. */
  final boolean shortHeader;

  /** Whether a shift is assumed, but the first column could also hold the sources. */
  final boolean doubtsShift;

  /** The columns if the first one names the rows, or if it does not: what was not assumed. */
  final Columns otherwise;

  /** The sample's rows below the header. */
  final List<Row> arcs;

  final Columns columns;

  /** The fields of the header or of the first arc, whichever has more. */
  final int width;

  /** Whether no row has more than the two ends, so that extra tabs can only be for alignment. */
  final boolean pairs;

  /**
   * Whether the first row is quoted as only an export quotes it, to say that nothing needs
   * guessing.
   */
  final boolean vouched;

  private final List<Row> rows;
  private final Settings settings;

  Layout(Lines lines, Settings settings) throws IOException {
    this.settings = settings;
    this.sample = new Sample(lines, settings);
    this.rows = sample.rows;
    this.separator = sample.separator;
    this.vouched =
        settings.names
            && separator == '\t'
            && !rows.isEmpty()
            && sample.numbers.get(0) == 1
            && isVouchedFor(rows.get(0));
    int first =
        Math.min(
            rows.size(),
            settings.headerRows.isPresent() ? settings.headerRows.getAsInt() : firstArc());
    if (first == rows.size() && !sample.whole) {
      throw lines.errorAt(
          lines.number + 1,
          "no arc starts within "
              + (Sample.MAX_BYTES >> 20)
              + " MiB from here; remove the header or the comments");
    }
    this.firstLine = first == 0 ? 0 : sample.numbers.get(first - 1) + 1;
    this.headerText = first == 0 ? new byte[0] : sample.text(first - 1);
    this.arcs = rows.subList(first, rows.size());
    Row above = first == 0 ? sample.caption : rows.get(first - 1);
    Row arc = arcs.isEmpty() ? above : arcs.get(0);

    Row top = first == 0 ? new Row() : above;
    RowNames left = new RowNames(top, arcs, sample, settings);
    boolean numbered = left.areAssumed() && !settings.columns.contains("1");
    this.shift = numbered ? 1 : 0;
    boolean fits = numbered || above.count() == arc.count();
    boolean heads =
        first == 0
            ? fits && isCaption(above)
            : above.filled() >= 2
                && (fits
                    || (separator != Row.BLANKS
                        && (Header.isEvident(above) || hasStatedNames(above))));
    this.header = heads ? above : new Row();
    boolean guessed = settings.columns.isEmpty();
    this.columns = guessed ? guessedColumns(header, shift) : statedColumns(lines, above);
    this.otherwise = guessed ? guessedColumns(top, 1 - shift) : columns.further();
    this.rowNames =
        numbered || vouched || (heads && first == 0)
            ? RowNames.Chance.NONE
            : left.chance(otherwise);
    this.shortHeader = left.haveShortHeader();
    this.doubtsShift = numbered && guessed && !left.areEvidentByThemselves();
    this.width = Math.max(header.count(), arc.count());
    this.pairs =
        columns.source() < columns.target()
            && settings.columns.isEmpty()
            && header.filled() <= 2
            && arcs.stream().allMatch(row -> row.filled() <= 2);
  }

  /** Tells whether a row's source is in quotes and its target is not, unless it needs them. */
  static boolean isVouchedFor(Row row) {
    return row.isQuoted(0)
        && row.count() >= 2
        && !row.isEmpty(0)
        && !row.isEmpty(1)
        && !row.isNeedlesslyQuoted(1);
  }

  boolean isHeaded() {
    return header.count() > 0;
  }

  /**
   * Tells whether a comment is a header. One of words with spaces between them may be a sentence.
   */
  private boolean isCaption(Row comment) {
    Header words = new Header(comment);
    return hasStatedNames(comment)
        || (Header.isEvident(comment)
            && (separator != Row.BLANKS
                || comment.count()
                    == 2
                        + IntStream.range(0, comment.count())
                            .mapToObj(words::heading)
                            .filter(
                                name -> name.isAttribute() || name.isRowNumber() || name.is("id|w"))
                            .count()));
  }

  private boolean hasStatedNames(Row row) {
    return settings.hasColumnByName()
        && settings.columns.stream().allMatch(column -> Columns.find(column, row, 0) >= 0);
  }

  private Columns statedColumns(Lines lines, Row above) {
    int[] found =
        settings.columns.stream().mapToInt(column -> Columns.find(column, header, shift)).toArray();
    for (int i = 0; i < found.length && !rows.isEmpty(); i++) {
      if (found[i] < 0) {
        throw lines.errorAt(
            Math.max(firstLine - 1, sample.numbers.get(0)),
            whyNotFound(settings.columns.get(i), above));
      } else if (i > 0 && (found[i] == found[0] || found[i] == found[i - 1])) {
        throw lines.error("column " + (found[i] + 1) + " is given twice to " + Remedy.COLUMNS);
      }
    }
    int weight =
        found.length > 2
            ? found[2]
            : shift
                + new Header(header).weight(new Header.Ends(found[0] - shift, found[1] - shift));
    return new Columns(found[0], found[1], weight, true);
  }

  private String whyNotFound(String column, Row above) {
    if (hasStatedNames(above) && !arcs.isEmpty()) {
      return "the header has "
          + above.count()
          + " names and the first arc "
          + arcs.get(0).count()
          + " fields, so a name does not tell its column; give numbers to "
          + Remedy.COLUMNS;
    }
    Row shown = isHeaded() ? header : rows.get(0);
    return "no column is headed "
        + Lines.quoted(column)
        + " among "
        + Lines.quoted(
            IntStream.range(0, shown.count())
                .mapToObj(shown::text)
                .collect(Collectors.joining(", ")))
        + "; give other names or numbers to "
        + Remedy.COLUMNS;
  }

  private Columns guessedColumns(Row header, int shift) {
    Header words = new Header(header);
    List<Row> below = shift == 0 ? arcs : List.of();
    Optional<Header.Ends> told = words.ends(below, !settings.names && !below.isEmpty());
    Header.Ends ends = told.orElseGet(() -> firstTwo(header, words));
    return new Columns(
        shift + ends.source(), shift + ends.target(), shift + words.weight(ends), told.isPresent());
  }

  /** Passes over columns that are empty, and those that the header calls something else. */
  private Header.Ends firstTwo(Row header, Header words) {
    List<Integer> likely = words.candidates(List.of(), false);
    if (likely.size() >= 2 && likely.size() < header.filled()) {
      return new Header.Ends(likely.get(0), likely.get(1));
    }
    List<Row> guide = header.count() > 0 ? List.of(header) : arcs;
    int left = nextUsed(guide, 0);
    return new Header.Ends(left, nextUsed(guide, left + 1));
  }

  private static int nextUsed(List<Row> rows, int from) {
    return rows.stream()
        .filter(row -> row.nextFilled(from) < row.count())
        .mapToInt(row -> row.nextFilled(from))
        .min()
        .orElse(from);
  }

  /** Returns how many of the sample's rows come before the arcs. */
  private int firstArc() {
    for (int at = 0; at < Math.min(rows.size(), MAX_HEADER_ROWS); at++) {
      if (hasStatedNames(rows.get(at))) {
        return at + 1;
      }
    }
    return vouched ? 0 : isUnnamedFrame() ? 1 : settings.names ? firstNamed() : firstNumbered();
  }

  /** A data frame of pandas with no names has an empty corner, and then the columns' numbers. */
  private boolean isUnnamedFrame() {
    return rows.size() > 1
        && rows.get(0).count() > 2
        && rows.get(0).isEmpty(0)
        && rows.get(1).count() == rows.get(0).count()
        && !rows.get(1).isEmpty(0)
        && IntStream.range(1, rows.get(0).count())
            .allMatch(column -> rows.get(0).text(column).equals(Integer.toString(column - 1)));
  }

  /** Passes over rows of words, but never over one that looks like a damaged arc. */
  private int firstNumbered() {
    int most = Math.min(rows.size(), MAX_HEADER_ROWS + 1);
    int first = 0;
    for (; first < most && sample.numberedEnds(rows.get(first)) < 2; first++) {
      if (isHeader(first) && !isHeader(first + 1)) {
        return first + 1;
      }
    }
    boolean found = first < most;
    int damaged = first;
    for (int row = first - 1; row >= 0; row--) {
      Row text = rows.get(row);
      if (sample.numberedEnds(text) == 0 || (row == 0 && text.text(0).equals("Unnamed: 0"))) {
        if (found) {
          break;
        }
      } else if (!found || text.filled() == 1 || text.count() == rows.get(first).count()) {
        damaged = row;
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
      boolean belowTitles =
          rows.subList(0, at).stream()
              .allMatch(
                  above ->
                      above.filled() < 2
                          || above.filled() != row.filled()
                          || (separator == Row.BLANKS
                              && Header.isTitle(above)
                              && Header.isEvident(row)));
      if (belowTitles
          && row.filled() >= 2
          && (isHeader(at) || headsNumbers(at) || headsRowNumbers(at))
          && !isTitle(at)) {
        return at + 1;
      }
    }
    return 0;
  }

  private boolean isTitle(int at) {
    return isHeader(at + 1) && rows.get(at + 1).filled() != rows.get(at).filled();
  }

  private boolean headsNumbers(int at) {
    Row row = rows.get(at);
    List<Row> below = rows.subList(at + 1, rows.size());
    return below.size() >= 2
        && sample.numberedEnds(row) == 0
        && IntStream.range(0, row.count())
            .filter(column -> !row.isEmpty(column) && !Numbers.looksLikeOne(row, column))
            .anyMatch(column -> Sample.isNumeric(below, column));
  }

  /** Pandas leaves the corner above its row numbers empty, and R leaves it out. */
  private boolean headsRowNumbers(int at) {
    Row row = rows.get(at);
    List<Row> below = rows.subList(at + 1, rows.size());
    return Sample.isNumeric(below, 0)
        && (row.isEmpty(0)
            || (row.isQuoted(0)
                && below.get(0).isQuoted(0)
                && below.get(0).count() == row.count() + 1));
  }
}
