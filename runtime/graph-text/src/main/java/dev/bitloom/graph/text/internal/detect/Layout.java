package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Which names a table's columns have, and which of the columns hold the arcs. */
public final class Layout {
  private static final int SHOWN_ARCS = 3;

  /** The names of the columns, or no fields. */
  public final Row header;

  /** How many columns the header leaves out on the left. */
  public final int shift;

  /** A column is -1 if the user gave a name that the header does not have. */
  public final Columns columns;

  /** The columns if the first one names the rows, or if it does not: what was not assumed. */
  final Columns otherwise;

  /** Whether the line above the arcs could head all columns but the first. */
  final boolean shortHeader;

  final Table table;
  final Settings settings;
  private final int narrowest;
  private final Map<Integer, Column> evidence = new HashMap<>();

  Layout(Table table, Settings settings) {
    this.table = table;
    this.settings = settings;
    Row above = table.above();
    Row skipped = table.skipped.isEmpty() ? new Row() : above;
    this.shortHeader =
        skipped.filled() >= 2
            && !skipped.all(0, column -> Numbers.looksLikeOne(skipped, column))
            && Column.most(table.arcs, row -> row.count() > skipped.count());
    this.shift = shortHeader && !settings.columns.contains("1") && hasRowNames(skipped) ? 1 : 0;
    boolean fits = table.arcs.isEmpty() || above.count() + shift == table.arcs.get(0).count();
    boolean named = Columns.areNamedIn(above, settings.columns);
    boolean heads =
        table.skipped.isEmpty()
            ? fits && (named || isCaption(above))
            : above.filled() >= 2
                && (fits || (table.separator != Row.BLANKS && (named || Header.isEvident(above))));
    this.header = heads ? above : new Row();
    this.columns = choose(header, shift);
    this.otherwise = choose(skipped, 1 - shift);
    this.narrowest =
        isHeaded()
            ? header.count() + shift
            : table.arcs.stream().mapToInt(Row::count).min().orElse(0);
  }

  Column column(int index) {
    return evidence.computeIfAbsent(index, at -> new Column(table.arcs, at));
  }

  Heading heading(int column) {
    return Heading.of(header, column < shift ? header.count() : column - shift);
  }

  /** Returns the first column whose whole name matches a pattern, or -1. */
  public int find(String pattern) {
    int found = new Header(header).find(pattern);
    return found < 0 ? found : found + shift;
  }

  /** Tells whether the header calls a column something that an arc has. */
  public boolean isAttribute(int column) {
    return heading(column).isAttribute();
  }

  /** Tells whether a comment is a header: an evident one, or the one that is in use. */
  public boolean isHeaderIn(Row comment) {
    return Header.isEvident(comment)
        || (isHeaded()
            && comment.count() == header.count()
            && comment.all(1, column -> comment.text(column).equals(header.text(column))));
  }

  public boolean isHeaded() {
    return header.count() > 0;
  }

  /** Returns the fields of the header or of the first arc, whichever has more. */
  public int width() {
    return Math.max(header.count(), table.arcs.isEmpty() ? 0 : table.arcs.get(0).count());
  }

  /** Tells whether the weight, if one is asked for, has a column besides the first three. */
  boolean hasSpareColumn() {
    return !settings.weighted || width() + shift > 3 || column(3).spelling != Column.Spelling.EMPTY;
  }

  /**
   * Tells whether numbers in quotes, in a first column with no name, are the names of the rows. A
   * program that quotes both ends writes the like, so that then it takes more.
   */
  private boolean hasRowNames(Row above) {
    Row first = table.arcs.get(0);
    if (!first.isQuoted(0)
        || !first.isDigits(0)
        || first.count() != above.count() + 1
        || (above.count() == 2 && column(2).spelling == Column.Spelling.EMPTY)) {
      return false;
    }
    Column names = column(0);
    boolean words =
        column(1).spelling == Column.Spelling.WORDS && column(2).spelling == Column.Spelling.WORDS;
    boolean leftAlike = names.isLike(column(1)) && !column(1).isLike(column(2));
    return areRowNamesEvident()
        || (above.isQuoted(0)
            && (!settings.weighted || first.count() > 3)
            && (first.text(0).equals("1") || words)
            && (names.mayNameRows() || (table.whole && names.values.equals(Set.of("1"))))
            && !(leftAlike && names.overlap(column(1)) >= column(1).overlap(column(2))));
  }

  /** Tells whether the first column is plainly of another kind than the two after it. */
  boolean areRowNamesEvident() {
    return !table.arcs.get(0).isQuoted(1)
        || (settings.names
            && !column(2).isNumeric()
            && column(1).shared(column(2)) > 0
            && column(0).shared(column(1)) + column(0).shared(column(2)) == 0);
  }

  /** Tells whether a comment is a header. Words with spaces between them may be a sentence. */
  private boolean isCaption(Row comment) {
    if (table.separator != Row.BLANKS) {
      return Header.isEvident(comment)
          || (!Numbers.anyIn(comment)
              && new Header(comment).ends(top(), !settings.names).isPresent());
    }
    int others =
        new Header(comment)
            .where(name -> name.isAttribute() || name.isRowNumber() || name.is("id|w"))
            .size();
    return Header.isEvident(comment) && comment.count() == 2 + others;
  }

  private List<Row> top() {
    return table.arcs.subList(
        0, Math.min(table.arcs.size(), Table.TOP_ROWS - table.skipped.size()));
  }

  private Columns choose(Row names, int left) {
    Header words = new Header(names);
    if (!settings.columns.isEmpty()) {
      int[] found =
          settings.columns.stream().mapToInt(column -> Columns.find(column, names, left)).toArray();
      int weight =
          found.length > 2
              ? found[2]
              : left + words.weight(new Header.Ends(found[0] - left, found[1] - left));
      return new Columns(found[0], found[1], weight, true);
    }
    List<Row> below = left == 0 ? top() : List.of();
    Optional<Header.Ends> told = words.ends(below, !settings.names && !below.isEmpty());
    Header.Ends ends = told.orElseGet(() -> firstTwo(names, words));
    return new Columns(
        left + ends.source(), left + ends.target(), left + words.weight(ends), told.isPresent());
  }

  /** Passes over columns that are empty, and those that the header calls something else. */
  private Header.Ends firstTwo(Row names, Header words) {
    List<Integer> likely = words.candidates(List.of(), false);
    if (likely.size() >= 2
        && likely.size() < names.filled()
        && !words.heading(0).isAboveOrBelow(words.heading(1))) {
      return new Header.Ends(likely.get(0), likely.get(1));
    }
    List<Row> guide = names.count() > 0 ? List.of(names) : top();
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

  /** Returns which columns are read, and why. */
  public String describe() {
    return (!settings.columns.isEmpty()
            ? "as chosen"
            : columns.told() ? "going by the header" : "by default")
        + ", sources are in "
        + describe(columns.source())
        + (settings.weighted ? ", weights in " + describe(columns.weight()) : "")
        + " and targets in "
        + describe(columns.target());
  }

  String describe(int column) {
    String name = column < shift ? "" : header.text(column - shift);
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + Lines.quoted(name) + ")");
  }

  /** Returns a row as the arc that it is taken for. */
  public String asArc(Row row) {
    return Excerpt.of(row.text(columns.source()))
        + " -> "
        + Excerpt.of(row.text(columns.target()))
        + (settings.weighted ? " with weight " + Excerpt.of(row.text(columns.weight())) : "");
  }

  /** Returns the end of a warning about some rows. */
  String firstArcs(List<Row> rows) {
    return rows.isEmpty()
        ? ""
        : rows.stream()
            .limit(SHOWN_ARCS)
            .map(this::asArc)
            .collect(Collectors.joining(", ", ". The first rows are read as ", ""));
  }

  /**
   * Tells whether the separator may have cut a row's weight in two: it has more fields than the
   * header or than other rows, and those from the weight on would spell one number.
   */
  public Optional<Message> splitWeight(Row row) {
    int next = columns.weight() + 1;
    if (!settings.weighted
        || settings.columns.size() > 2
        || row.count() <= narrowest
        || !row.isDigits(next)) {
      return Optional.empty();
    }
    String whole = row.text(columns.weight()) + (char) table.separator + row.text(next);
    return Detector.when(
        whole.matches("[+-]?([0-9]+,[0-9]+|[1-9][0-9]{0,2} [0-9]{3})"),
        "a row with more fields than others may hold the weight ",
        Lines.quoted(whole),
        ", which is read only up to the separator; write it with digits and a point, or give ",
        columns.asOption(true),
        " if these are two columns");
  }
}
