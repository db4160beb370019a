package dev.bitloom.graph.text;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Knows the column of row names that R's write.table puts first, and leaves out of the header. */
final class RowNames {
  /** Fewer arcs may well have distinct sources. */
  private static final int TELLING_ROWS = 8;

  /** Fewer may well have sources that only rise. */
  private static final int TELLING_RISE = 3;

  /** How strongly the first rows speak for row names. */
  enum Chance {
    NONE,
    /** Only the header's length does. */
    POSSIBLE,
    /** So do the first fields, but later rows may yet speak against it. */
    LIKELY,
    EVIDENT
  }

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

  /** By default the names are numbers in quotes. Where all is in quotes, it takes more. */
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
        && (!allQuoted || Sample.startDistinctly(rows) || riseInRuns() || standApart(1, 2));
  }

  /** Weighs the signs that the first column has such names, and the ends are one further on. */
  Chance chance(Columns columns, boolean titled) {
    int source = columns.source() + 1;
    int target = columns.target() + 1;
    if (header.filled() < 2
        || IntStream.range(0, header.count()).allMatch(i -> Numbers.looksLikeOne(header, i))
        || !most(row -> row.count() > header.count() && isEnd(row, source) && isEnd(row, target))) {
      return Chance.NONE;
    } else if (rows.size() > 1 && standApart(source, target)) {
      return Chance.EVIDENT;
    }
    return rows.size() > 1 && !titled && areLikely(source, target)
        ? Chance.LIKELY
        : Chance.POSSIBLE;
  }

  private boolean areLikely(int source, int target) {
    if (!Sample.isNumeric(rows, 0)) {
      return names
          && Sample.startDistinctly(rows)
          && areNoNodes(source, target)
          && (share(source, target)
              || (rows.size() >= TELLING_ROWS && !Sample.isNumeric(rows, target)));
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

  /** Tells whether the numbers rise, and fall only where a table of several rows was appended. */
  private boolean riseInRuns() {
    boolean[] rose = {false};
    return Sample.startInSteps(
        rows,
        step -> {
          boolean fits = step > 0 || (step < 0 && rose[0]);
          rose[0] = step > 0;
          return fits;
        });
  }

  /** Tells whether two columns have names in common, and the first column has none of theirs. */
  private boolean standApart(int source, int target) {
    return names
        && !Sample.isNumeric(rows, target)
        && areNoNodes(source, target)
        && share(source, target);
  }

  private boolean areNoNodes(int source, int target) {
    return !share(0, source) && !share(0, target);
  }

  private boolean share(int column, int other) {
    return !Collections.disjoint(Sample.values(rows, column), Sample.values(rows, other));
  }
}
