package dev.bitloom.graph.text.internal.detect;

import static dev.bitloom.graph.text.internal.detect.Detector.problem;
import static dev.bitloom.graph.text.internal.detect.Detector.when;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows tables whose rows are not arcs, whichever columns are chosen. */
final class Shapes {
  private static final Message ANYWAY =
      Message.of(
          "; to read it as an edge list all the same, choose the ends with ",
          Remedy.COLUMNS.with(1, 2));

  private static final Pattern NUMBER_AND_SIGNS = Pattern.compile("[0-9]++(\\p{Punct}{2})");

  private final Layout layout;
  private final Table table;
  private final List<Row> arcs;

  Shapes(Layout layout) {
    this.layout = layout;
    this.table = layout.table;
    this.arcs = table.arcs;
  }

  /** Returns what else the table is. */
  Optional<Message> otherTable() {
    if (layout.columns.told()) {
      return Optional.empty();
    } else if (isLabelledMatrix()
        || isBareMatrix(arcs)
        || (isNumberedHeader() && isBareMatrix(arcs.subList(1, arcs.size())))) {
      return problem(
          "this is an adjacency matrix; save it as an edge list or in Matrix Market's coordinate format",
          ANYWAY);
    } else if (startsWithSizes()) {
      return problem(
          "the first row counts the rows, columns and entries of a matrix; give ",
          Remedy.HEADER_ROWS.with(1));
    }
    return when(
        table.separator == Row.BLANKS && arcs.stream().anyMatch(row -> row.startsWith(1, "{")),
        "this is NetworkX's adjacency list of several lines for each node; save it with write_edgelist or write_adjlist");
  }

  /** Tells whether three numbers stand above pairs, and bound and count them. */
  private boolean startsWithSizes() {
    List<Row> rest = arcs.subList(1, arcs.size());
    IntToLongFunction size = column -> new Column(arcs.subList(0, 1), column).range().getMax();
    return table.skipped.isEmpty()
        && layout.settings.headerRows.isEmpty()
        && arcs.get(0).count() == 3
        && arcs.get(0).all(0, arcs.get(0)::isDigits)
        && rest.size() > 1
        && rest.stream().allMatch(row -> row.count() == 2 && row.all(0, row::isDigits))
        && (table.whole ? size.applyAsLong(2) == rest.size() : size.applyAsLong(2) >= rest.size())
        && IntStream.of(0, 1)
            .allMatch(end -> layout.column(end).range().getMax() <= size.applyAsLong(end));
  }

  /** Tells whether the rows have the labels that the columns have, or are marks under labels. */
  private boolean isLabelledMatrix() {
    Row top = table.skipped.isEmpty() ? arcs.get(0) : table.above();
    List<Row> below = table.skipped.isEmpty() ? arcs.subList(1, arcs.size()) : arcs;
    int size = below.isEmpty() ? 0 : below.get(0).count() - 1;
    int corner = top.count() - size;
    if (size < 2 || corner < 0 || corner > 1 || !areNumbers(below, 1, size + 1)) {
      return false;
    }
    boolean square =
        isSquare(below, size)
            && IntStream.range(0, below.size())
                .allMatch(i -> below.get(i).text(0).equals(top.text(i + corner)));
    boolean marks = areMarks(below, 1);
    boolean open = corner == 0 || top.isEmpty(0);
    return top.isDigits(corner)
        ? open && size > 2 && (marks || (square && (size > 3 || isHollow(below, 1))))
        : square || (marks && size > 2 && (open || size > 3));
  }

  /** Tells whether the first row could be the nodes of a matrix's columns. */
  private boolean isNumberedHeader() {
    List<String> top = arcs.get(0).fields();
    return top.size() > 3
        ? Set.copyOf(top).size() == top.size()
        : top.equals(List.of("0", "1", "2"));
  }

  private boolean isBareMatrix(List<Row> rows) {
    int size = layout.width();
    if (size < 3
        || rows.size() < 2
        || !areNumbers(rows, 0, size)
        || rows.stream().anyMatch(row -> row.filled() < size)) {
      return false;
    } else if (!isSquare(rows, size)) {
      return size > 4 && areMarks(rows, 0);
    }
    boolean symmetric =
        IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    IntStream.range(0, i)
                        .allMatch(j -> rows.get(i).text(j).equals(rows.get(j).text(i))));
    if (size > 3) {
      return areMarks(rows, 0) || isHollow(rows, 0) || symmetric;
    }
    // Three weighted arcs make a square too, and an export has them in order.
    List<String> ends =
        rows.stream().map(row -> "%20s%20s".formatted(row.text(0), row.text(1))).toList();
    boolean exported = table.separator == '\t' && ends.equals(List.copyOf(new TreeSet<>(ends)));
    return !exported
        && !layout.isHeaded()
        && (areMarks(rows, 0) || (isHollow(rows, 0) && (symmetric || !layout.settings.weighted)));
  }

  private boolean isSquare(List<Row> rows, int size) {
    return table.whole ? rows.size() == size : rows.size() <= size;
  }

  private static boolean areNumbers(List<Row> rows, int from, int width) {
    return rows.stream()
        .allMatch(
            row ->
                row.count() == width
                    && row.all(
                        from, column -> row.isEmpty(column) || Numbers.looksLikeOne(row, column)));
  }

  private static boolean areMarks(List<Row> rows, int from) {
    return rows.stream()
        .allMatch(
            row ->
                row.all(
                    from,
                    column ->
                        row.isEmpty(column)
                            || Numbers.isZero(row, column)
                            || row.text(column).matches("1([.,]0*+)?([eE][+]?0++)?")));
  }

  private static boolean isHollow(List<Row> rows, int from) {
    return IntStream.range(0, rows.size()).allMatch(i -> Numbers.isZero(rows.get(i), from + i));
  }

  /** Returns why the separator seems to be inside the names. */
  Optional<Message> splitNames() {
    if (!layout.settings.names || layout.isHeaded() || layout.width() < 3) {
      return Optional.empty();
    }
    Column sources = layout.column(layout.columns.source());
    Column targets = layout.column(layout.columns.target());
    boolean bracketed =
        arcs.stream()
            .allMatch(row -> row.startsWith(0, "([") && !row.text(0).matches(".*[)\\]].*"));
    // A first word always has the same second one, and most rows differ only in a further word.
    boolean twoWords =
        sources.repeats()
            && sources.shared(targets) == 0
            && layout.column(2).spelling == Column.Spelling.WORDS
            && arcs.stream()
                    .map(row -> row.fields().subList(0, Math.min(2, row.count())))
                    .distinct()
                    .count()
                == sources.values.size();
    // A node, or NetworkX's attributes, stand behind the two ends.
    Predicate<Row> endsFurtherOn =
        row ->
            !row.startsWith(2, "#%{")
                && row.any(
                    targets.index + 1,
                    column -> row.startsWith(column, "{") || isName(row, column));
    return when(
        bracketed
            || (table.separator == Row.BLANKS
                && (twoWords || arcs.stream().limit(Table.TOP_ROWS).anyMatch(endsFurtherOn))),
        "a name seems to hold the separator, as the first two fields of a row are not its ends; put such names in double quotes, or use tabs. For an adjacency list give ",
        Remedy.FORMAT.with("ADJLIST"),
        ANYWAY);
  }

  /** Tells whether a field is a word that some row has as an end. */
  private boolean isName(Row row, int column) {
    return !Numbers.looksLikeOne(row, column)
        && IntStream.of(layout.columns.source(), layout.columns.target())
            .anyMatch(end -> layout.column(end).values.contains(row.text(column)));
  }

  /** Returns the doubt about spaces as the separator, if signs cut a number off every source. */
  Optional<Message> otherSeparator() {
    Matcher first = NUMBER_AND_SIGNS.matcher(arcs.get(0).text(0));
    if (!first.lookingAt()
        || table.separator != Row.BLANKS
        || layout.settings.separator.isPresent()) {
      return Optional.empty();
    }
    Predicate<String> cut =
        Pattern.compile("^[0-9]++" + Pattern.quote(first.group(1))).asPredicate();
    return when(
        arcs.stream().allMatch(row -> cut.test(row.text(0)) && !cut.test(row.text(1))),
        "spaces are taken for the separator; give ",
        Remedy.SEPARATOR.with(first.group(1)),
        " if that is it, or else ",
        layout.columns.asOption(false));
  }
}
