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
    /** Only the header's length does, or without a header the quotes or the counting. */
    POSSIBLE,
    /** So do the first fields, but later rows may yet speak against it. */
    LIKELY,
    EVIDENT
  }

  private final Row header;
  private final Sample sample;
  private final Settings settings;

  /** The rows of the first table, where several were joined. */
  private final List<Row> rows;

  /** Takes a header of no fields for rows that have none. */
  RowNames(Row header, List<Row> rows, Sample sample, Settings settings) {
    this.header = header;
    this.sample = sample;
    this.settings = settings;
    this.rows = rows.stream().takeWhile(row -> !isHeader(row)).toList();
  }

  private boolean isHeader(Row row) {
    return row.count() == header.count()
        && IntStream.range(0, row.count()).allMatch(i -> row.text(i).equals(header.text(i)));
  }

  /**
   * Tells whether to leave the first column out. By default R's names are numbers in quotes, but so
   * are the sources of a program that quotes both ends. Then it takes more.
   */
  boolean areAssumed() {
    return areQuotedUnderShortHeader()
        && (areEvidentByThemselves()
            || (header.isQuoted(0)
                && leaveAWeight()
                && (rows.get(0).text(0).equals("1") || areWords(1, 2))
                && (Sample.startDistinctly(rows)
                    || riseInRuns()
                    || (sample.whole && areAllOne()))));
  }

  /** Tells whether the first column is plainly of another kind than the ends after it. */
  boolean areEvidentByThemselves() {
    return areQuotedNumbers() && (!rows.get(0).isQuoted(1) || standApart(1, 2));
  }

  private boolean areQuotedNumbers() {
    return !rows.isEmpty() && rows.get(0).isQuoted(0) && rows.get(0).isDigits(0);
  }

  private boolean areQuotedUnderShortHeader() {
    return areQuotedNumbers()
        && header.filled() >= 2
        && rows.get(0).count() == header.count() + 1
        && (header.count() > 2 || most(row -> !row.isEmpty(2)));
  }

  /** Tells whether a weight, if one is asked for, has a column besides row names and ends. */
  private boolean leaveAWeight() {
    return !settings.weighted || most(row -> row.count() > 3);
  }

  /** Tells whether the line above could head all columns but the first. */
  boolean haveShortHeader() {
    return header.filled() >= 2
        && !IntStream.range(0, header.count()).allMatch(i -> Numbers.looksLikeOne(header, i))
        && most(row -> row.count() > header.count());
  }

  private boolean areWords(int source, int target) {
    return settings.names
        && IntStream.of(source, target)
            .allMatch(column -> rows.get(0).isQuoted(column) && !Sample.isNumeric(rows, column));
  }

  /** A table that grew a row at a time looks like the arcs of node 1. */
  private boolean areAllOne() {
    return rows.stream().allMatch(row -> row.text(0).equals("1"));
  }

  /** Weighs the signs that the first column has such names, and these columns have the ends. */
  Chance chance(Columns further) {
    int source = further.source();
    int target = further.target();
    if (!most(row -> isEnd(row, source) && isEnd(row, target))) {
      return Chance.NONE;
    }
    boolean shortHeader = haveShortHeader();
    if (!shortHeader && header.count() == rows.get(0).count()) {
      return Chance.NONE;
    } else if (!shortHeader && !areEvidentByThemselves()) {
      return leaveAWeight() && areHinted(source, target) ? Chance.POSSIBLE : Chance.NONE;
    } else if (!leaveAWeight() || rows.size() < 2) {
      return Chance.POSSIBLE;
    } else if (standApart(source, target)) {
      return Chance.EVIDENT;
    } else if (haveTitle()) {
      return Chance.POSSIBLE;
    } else if (areQuotedUnderShortHeader() && areAllOne()) {
      return Chance.EVIDENT;
    }
    return areLikely(source, target) ? Chance.LIKELY : Chance.POSSIBLE;
  }

  private boolean haveTitle() {
    return sample.separator == Row.BLANKS
        && rows.get(0).count() != header.count()
        && Header.isTitle(header);
  }

  /** The sources of a weighted path or tree count up too, so a hint is never a refusal. */
  private boolean areHinted(int source, int target) {
    return (rows.size() >= TELLING_RISE && Sample.startInSteps(rows, step -> step == 1))
        || (areQuotedNumbers() && areWords(source, target));
  }

  private boolean areLikely(int source, int target) {
    if (!Sample.isNumeric(rows, 0)) {
      return settings.names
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
    return settings.names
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
    return settings.names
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
