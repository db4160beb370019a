package dev.bitloom.graph.text;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Knows the column of row names that R's write.table puts first, and leaves out of the header. */
final class RowNames {
  /** Fewer arcs may well have distinct sources. */
  private static final int TELLING_ROWS = 8;

  /** Fewer may well have sources that only rise. */
  private static final int TELLING_RISE = 3;

  private final Row header;
  private final boolean names;

  /** The rows of the first table, where several were joined. */
  private final List<Row> rows;

  RowNames(Row header, List<Row> rows, boolean names) {
    this.header = header;
    this.names = names;
    this.rows = rows.stream().takeWhile(row -> !isHeader(row)).toList();
  }

  private boolean isHeader(Row row) {
    return row.count() == header.count()
        && IntStream.range(0, row.count()).allMatch(i -> row.text(i).equals(header.text(i)));
  }

  /** By default the names are numbers in quotes. Where all is in quotes, they must not repeat. */
  boolean areCertain() {
    if (header.filled() < 2 || rows.isEmpty()) {
      return false;
    }
    Row first = rows.get(0);
    boolean allQuoted =
        IntStream.range(0, first.count()).allMatch(i -> first.isQuoted(i) || first.isEmpty(i));
    return first.count() == header.count() + 1
        && first.isQuoted(0)
        && first.isDigits(0)
        && (header.count() > 2 || most(row -> !row.isEmpty(2)))
        && (!allQuoted || Sample.startDistinctly(rows) || countUp());
  }

  /** Tells whether the first column looks like such names, and the ends could be one further on. */
  boolean areLikely(Columns columns) {
    int source = columns.source() + 1;
    int target = columns.target() + 1;
    if (header.filled() < 2
        || rows.size() < 2
        || IntStream.range(0, header.count()).allMatch(i -> Numbers.looksLikeOne(header, i))
        || !most(row -> row.count() > header.count() && isEnd(row, source) && isEnd(row, target))) {
      return false;
    } else if (!Sample.isNumeric(rows, 0)) {
      return names && Sample.startDistinctly(rows) && areNoNodes(source, target);
    }
    // After a filter R's numbers only rise, and after a sort they are only distinct.
    return countUp()
        || (Sample.startDistinctly(rows)
            && rows.stream().noneMatch(row -> Numbers.isZero(row, 0))
            && rows.size()
                >= (Sample.startInSteps(rows, step -> step > 0) ? TELLING_RISE : TELLING_ROWS));
  }

  /** An empty cell or a space in a word changes the length of a row here and there. */
  private boolean most(Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  private boolean isEnd(Row row, int column) {
    return names
        ? !row.isEmpty(column) && !row.startsWith(column, "#%{")
        : row.text(column).matches("[0-9]++|[0-9.]++e[+][0-9]++");
  }

  /** Tells whether the numbers go 1, 2, 3, and start again only where a table was appended. */
  private boolean countUp() {
    int last = 0;
    for (Row row : rows) {
      last = last > 1 && row.text(0).equals("1") ? 1 : last + 1;
      if (!row.text(0).equals(Integer.toString(last))) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether two columns have names in common, and the first column has none of theirs. */
  private boolean areNoNodes(int source, int target) {
    Set<String> first = Sample.values(rows, 0);
    Set<String> sources = Sample.values(rows, source);
    Set<String> targets = Sample.values(rows, target);
    return Collections.disjoint(first, sources)
        && Collections.disjoint(first, targets)
        && (!Collections.disjoint(sources, targets)
            || (rows.size() >= TELLING_ROWS && !Sample.isNumeric(rows, target)));
  }
}
