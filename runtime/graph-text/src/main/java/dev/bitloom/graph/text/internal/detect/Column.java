package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the values of one column show: how they are spelled, and which they are. */
final class Column {
  enum Spelling {
    EMPTY,
    WHOLE,
    /** Numbers that cannot all be ids. */
    FRACTION,
    WORDS,
    /** Neither letters nor digits, as in an arrow. */
    SIGNS
  }

  private static final Pattern WHOLE = Pattern.compile("[0-9]++(\\.0++)?|[0-9.]++[eE][+][0-9]++");
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");
  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}]++");

  final int index;
  final Spelling spelling;
  final boolean quoted;
  final Set<String> values;
  private final List<String> cells;

  /** The plain numbers in the order of their rows, or none if there is anything else. */
  private final long[] numbers;

  Column(List<Row> rows, int index) {
    this.index = index;
    this.cells = rows.stream().map(row -> row.text(index)).toList();
    this.values = cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.toSet());
    this.numbers =
        cells.stream().allMatch(DIGITS.asMatchPredicate())
            ? cells.stream().mapToLong(Long::parseLong).toArray()
            : new long[0];
    this.quoted = most(rows, row -> row.isQuoted(index));
    if (!most(rows, row -> !row.isEmpty(index) && (index < 2 || !row.startsWith(index, "#%{")))) {
      this.spelling = Spelling.EMPTY;
    } else if (values.stream().allMatch(WHOLE.asMatchPredicate())) {
      this.spelling = Spelling.WHOLE;
    } else if (most(rows, row -> Numbers.looksLikeOne(row, index))) {
      this.spelling = Spelling.FRACTION;
    } else {
      this.spelling =
          values.stream().allMatch(SIGNS.asMatchPredicate()) ? Spelling.SIGNS : Spelling.WORDS;
    }
  }

  /** An empty cell or a space in a word changes a row here and there. */
  static boolean most(List<Row> rows, Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  /** Tells whether there are rows, and all have a number in a column. */
  static boolean isNumeric(List<Row> rows, int column) {
    return !rows.isEmpty() && rows.stream().allMatch(row -> Numbers.looksLikeOne(row, column));
  }

  boolean isNumeric() {
    return spelling == Spelling.WHOLE || spelling == Spelling.FRACTION;
  }

  boolean mayHoldNodes(boolean names) {
    return spelling == Spelling.WHOLE || (names && spelling == Spelling.WORDS);
  }

  boolean isLike(Column other) {
    return spelling == other.spelling && (spelling != Spelling.WHOLE || quoted == other.quoted);
  }

  /** Tells whether each row has a value of its own. */
  boolean isKey() {
    return values.size() == cells.size();
  }

  /** Tells whether values come twice on average. */
  boolean repeats() {
    return 2 * values.size() <= cells.size();
  }

  /** Returns the range of the values, which is empty unless all are plain numbers. */
  LongSummaryStatistics range() {
    return Arrays.stream(numbers).summaryStatistics();
  }

  /** Tells whether the values are numbers, and each step to the next passes a test. */
  boolean steps(LongPredicate step) {
    return numbers.length > 0
        && IntStream.range(1, numbers.length).allMatch(i -> step.test(stepTo(i)));
  }

  private long stepTo(int row) {
    return row == 0 ? 0 : numbers[row] - numbers[row - 1];
  }

  /** Tells whether the values are distinct, or rise and start again where a table was appended. */
  boolean mayNameRows() {
    return isKey()
        || (steps(step -> step != 0)
            && IntStream.range(1, numbers.length)
                .allMatch(i -> stepTo(i) > 0 || stepTo(i - 1) > 0));
  }

  int shared(Column other) {
    return (int) values.stream().filter(other.values::contains).count();
  }

  /** Returns the part of two columns' values that both have. */
  double overlap(Column other) {
    int both = shared(other);
    return both == 0 ? 0 : both / (double) (values.size() + other.values.size() - both);
  }

  /** Tells whether most rows would be an arc of their own, and no loop. */
  boolean makesArcsWith(Column other) {
    long arcs =
        IntStream.range(0, cells.size())
            .filter(row -> !cells.get(row).equals(other.cells.get(row)))
            .mapToObj(row -> List.of(cells.get(row), other.cells.get(row)))
            .distinct()
            .count();
    return 2 * arcs > cells.size();
  }

  /** Tells whether both columns hold numbers, and neither's largest is twice the other's. */
  boolean reachesAsFarAs(Column other) {
    long own = range().getMax();
    long theirs = other.range().getMax();
    return Math.min(own, theirs) > 0 && Math.max(own, theirs) < 2 * Math.min(own, theirs);
  }

  /** Tells whether all values of two columns have one length, too great to be chance. */
  boolean holdsCodesLike(Column other) {
    int[] lengths =
        Stream.concat(values.stream(), other.values.stream())
            .mapToInt(String::length)
            .distinct()
            .toArray();
    return lengths.length == 1 && lengths[0] >= 4;
  }

  /** Returns what all values of this and another column start with. */
  String prefixWith(Column other) {
    return Stream.concat(values.stream(), other.values.stream())
        .reduce(
            (one, next) -> {
              int differing = Arrays.mismatch(one.toCharArray(), next.toCharArray());
              return differing < 0 ? one : one.substring(0, differing);
            })
        .orElse("");
  }
}
