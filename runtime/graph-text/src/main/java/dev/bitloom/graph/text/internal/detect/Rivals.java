package dev.bitloom.graph.text.internal.detect;

import static dev.bitloom.graph.text.internal.detect.Detector.problem;
import static dev.bitloom.graph.text.internal.detect.Detector.when;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Column.Spelling;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Sets the chosen ends against the other columns. Two columns look like ends if they are spelled
 * alike and draw on the same values. Numbers overlap by chance, so they count for less than words.
 */
final class Rivals {
  static final int MAX_COLUMNS = 32;

  /** So many shared numbers are no accident. */
  private static final int MANY = 16;

  private final Layout layout;
  private final Settings settings;
  private final int rows;
  private final Column source;
  private final Column target;

  /** The column after the ends. */
  private final Column third;

  private record Pair(Column left, Column right) {
    double overlap() {
      return left.overlap(right);
    }

    boolean isOfWords() {
      return left.spelling == Spelling.WORDS;
    }

    boolean has(Column column) {
      return left.index == column.index || right.index == column.index;
    }
  }

  Rivals(Layout layout) {
    this.layout = layout;
    this.settings = layout.settings;
    this.rows = layout.table.arcs.size();
    this.source = layout.column(layout.columns.source());
    this.target = layout.column(layout.columns.target());
    this.third = layout.column(Math.max(source.index, target.index) + 1);
  }

  private boolean mayBeEnd(Column column) {
    return column.mayHoldNodes(settings.names) && !layout.heading(column.index).isAttribute();
  }

  private boolean areAlike(Column one, Column other) {
    return mayBeEnd(one) && mayBeEnd(other) && one.isLike(other);
  }

  /** Tells whether nothing has said where the ends are, and they could be elsewhere. */
  private boolean isOpen() {
    return (!layout.columns.told() || layout.shortHeader)
        && layout.shift == 0
        && layout.hasSpareColumn()
        && (settings.names || (source.isNumeric() && target.isNumeric()));
  }

  /** Returns the other pair that shares the largest part of its values. */
  private Optional<Pair> best(Predicate<Pair> eligible) {
    List<Column> all =
        IntStream.range(0, Math.min(layout.width(), MAX_COLUMNS))
            .mapToObj(layout::column)
            .filter(this::mayBeEnd)
            .toList();
    return all.stream()
        .flatMap(
            left ->
                all.stream()
                    .filter(right -> right.index > left.index && left.isLike(right))
                    .map(right -> new Pair(left, right)))
        .filter(
            pair ->
                !(pair.has(source) && pair.has(target))
                    && pair.overlap() > 0
                    && eligible.test(pair)
                    && pair.left.makesArcsWith(pair.right))
        .max(Comparator.comparingDouble(Pair::overlap));
  }

  /** Returns why other columns are clearly the ends. */
  Optional<Message> clear() {
    if (target.spelling == Spelling.SIGNS
        && target.values.size() <= 3
        && third.spelling != Spelling.EMPTY
        && third.spelling == source.spelling
        && !layout.isHeaded()) {
      return instead("the second column is a sign between the ends", source, third);
    } else if (layout.columns.told() && !layout.shortHeader) {
      return provenance();
    } else if (!isOpen()) {
      return Optional.empty();
    } else if (isCalledRowNumber() && target.overlap(third) >= source.overlap(target)) {
      return instead(
          "the first column looks like the numbers of the rows, and the header does not tell where the ends are",
          target,
          third);
    } else if (source.shared(target) > 0) {
      return Optional.empty();
    } else if (target.repeats()
        && !target.isLike(source)
        && areAlike(source, third)
        && (source.overlap(third) >= 0.2 || source.holdsCodesLike(third))) {
      return instead(
          "the second column has few values, of another kind than its neighbours, so it looks like a relation between them",
          source,
          third);
    }
    return best(this::isClear).flatMap(this::shares);
  }

  /** Tells whether a pair shares enough to displace ends that have no value in common. */
  private boolean isClear(Pair pair) {
    if (pair.isOfWords()) {
      return hasAnEnd(pair) && pair.overlap() >= 0.05;
    }
    return source.isKey()
        && pair.has(target)
        && pair.left.shared(pair.right) >= MANY
        && pair.overlap() >= 0.5;
  }

  private boolean hasAnEnd(Pair pair) {
    return pair.has(source) || pair.has(target);
  }

  /** Tells whether the header calls a rising first column an id, and the next is not its parent. */
  private boolean isCalledRowNumber() {
    Heading name = layout.heading(0);
    return hasOtherEnds()
        && ((name.isRowNumber() && source.isKey())
            || (name.is("id") && source.steps(step -> step > 0)));
  }

  /** Tells whether the two columns after the first could be the ends. */
  private boolean hasOtherEnds() {
    Heading second = layout.heading(1);
    boolean paired =
        (second.isRole() || second.isThing())
            && IntStream.range(2, layout.header.count())
                .mapToObj(layout::heading)
                .noneMatch(name -> name.isThing() || name.isRole());
    return source.index == 0 && areAlike(target, third) && !paired;
  }

  /** A last column called "source" may say where a row comes from. */
  private Optional<Message> provenance() {
    Heading first = layout.heading(0);
    return when(
        layout.shift == 0
            && target.index == 1
            && source.index > 1
            && layout.heading(source.index).is("source")
            && !first.is("id|")
            && !first.isRowNumber()
            && !first.isAttribute()
            && source.spelling == Spelling.WORDS
            && 2 * source.values.size() <= layout.column(0).values.size()
            && source.shared(target) == 0,
        "the column headed source may tell where each row comes from, and not where its arc starts; give ",
        Remedy.COLUMNS.with(1, 2),
        ", or else ",
        layout.columns.asOption(false));
  }

  /** Returns the doubt about a first column that the header may have no name for. */
  Optional<Message> rowNames() {
    Columns other = layout.otherwise;
    boolean numbers = settings.columns.stream().allMatch(column -> Columns.number(column) >= 0);
    if (!layout.shortHeader
        || Header.isTitle(layout.table.above())
        || (numbers && !settings.columns.isEmpty())
        || Math.min(other.source(), other.target()) < 0) {
      return Optional.empty();
    } else if (layout.shift > 0) {
      return when(
          !layout.areRowNamesEvident(),
          "the header is one name short, and the first column is taken for the numbers of the rows; give ",
          either(other));
    }
    return when(
        layout.hasSpareColumn()
            && layout.column(0).mayNameRows()
            && layout.column(other.source()).mayHoldNodes(settings.names)
            && layout.column(other.target()).mayHoldNodes(settings.names)
            && !(source.isLike(target)
                && !target.isLike(third)
                && source.overlap(target) > target.overlap(third)),
        "the header is one name short, so the first column may only number or name the rows; give ",
        either(other));
  }

  /** Returns why other columns may be the ends. */
  Optional<Message> possible() {
    double own = source.overlap(target);
    Optional<Pair> rival =
        layout.shift == 0 ? best(pair -> isPossible(pair, own)) : Optional.empty();
    if (rival.isPresent()) {
      return shares(rival.get());
    } else if (areSpelledApart()) {
      return instead(
          "the first two columns are not spelled alike",
          areAlike(source, third) ? source : target,
          third);
    } else if (!isOpen()) {
      return Optional.empty();
    } else if (isCalledRowNumber() || countsRows(own)) {
      return instead("the first column counts up, as the numbers of the rows would", target, third);
    } else if (areAlike(source, third) && mayBeRelation(own)) {
      return instead("the second column may be a relation between its neighbours", source, third);
    }
    // A name says whose a column is before what it holds: x_id goes with y_id, and not with x_name.
    Heading name = layout.heading(source.index);
    boolean oneNode = name.differingWord(layout.heading(target.index)) > 0;
    return IntStream.range(third.index, Math.min(layout.width(), MAX_COLUMNS))
        .filter(column -> oneNode && name.differingWord(layout.heading(column)) == 0)
        .mapToObj(layout::column)
        .findFirst()
        .flatMap(other -> instead("the header calls two other columns alike", source, other));
  }

  private boolean isPossible(Pair pair, double own) {
    if (pair.isOfWords()) {
      return own == 0 && (isOpen() || hasAnEnd(pair));
    }
    // The first sources of a sorted file are small numbers, as weights are.
    return isOpen()
        && !pair.has(source)
        && pair.left.shared(pair.right) >= 3
        && pair.overlap() >= Math.max(0.25, 2 * own)
        && (source.steps(step -> step > 0)
            || pair.has(target)
            || 2 * pair.left.values.size() >= target.values.size());
  }

  /** Tells whether one end is spelled like the next column, and the other is not. */
  private boolean areSpelledApart() {
    // Quotes around only the source are odd even where the next column must be the weight.
    boolean quotes = source.spelling == target.spelling && source.quoted && !layout.isHeaded();
    return (isOpen() || quotes)
        && !source.isLike(target)
        && mayBeEnd(source)
        && (mayBeEnd(target) || (settings.names && target.repeats()))
        && (areAlike(source, third) || areAlike(target, third));
  }

  /** The sources of a path or a tree count up too, but their weights are unlike their targets. */
  private boolean countsRows(double own) {
    Heading after = layout.heading(third.index);
    return hasOtherEnds()
        && rows > (layout.isHeaded() ? 1 : 2)
        && source.steps(step -> step == 1)
        && (own < Math.max(0.3, target.overlap(third))
            || after.isRole()
            || after.isThing()
            || (rows > 4
                && third.reachesAsFarAs(target)
                && 2 * third.values.size() > target.values.size()
                && !target.steps(step -> step == 1)));
  }

  /**
   * Tells whether the second column has far fewer values than its neighbours, or starts otherwise.
   */
  private boolean mayBeRelation(double own) {
    double fewer =
        Math.min(source.values.size(), third.values.size()) / Math.max(1.0, target.values.size());
    if (source.spelling != Spelling.WORDS) {
      return (fewer >= 4 && source.overlap(third) >= 0.25)
          || (fewer >= MANY && source.reachesAsFarAs(third));
    }
    String prefix = source.prefixWith(third);
    return own == 0
        && (fewer >= 1.5
            || (rows > 1 && target.values.stream().noneMatch(value -> value.startsWith(prefix))));
  }

  private Optional<Message> shares(Pair pair) {
    return instead(
        layout.describe(pair.left.index)
            + " and "
            + layout.describe(pair.right.index)
            + " have more values in common than the chosen ends",
        pair.left,
        pair.right);
  }

  private Optional<Message> instead(String reason, Column left, Column right) {
    Columns other =
        layout.shortHeader && left.index == 1 && right.index == 2
            ? layout.otherwise
            : new Columns(left.index, right.index, weightBeside(left, right), true);
    return problem(
        reason,
        "; give ",
        either(other),
        Message.when(
            layout.table.separator == Row.BLANKS
                && source.spelling == Spelling.WORDS
                && target.spelling == Spelling.WORDS,
            ". If names hold spaces, put them in double quotes, or use tabs"));
  }

  /** Returns the column after two ends, or if the table has none, the last one that is free. */
  private int weightBeside(Column left, Column right) {
    return IntStream.iterate(
            Math.min(right.index + 1, layout.width() + layout.shift - 1),
            at -> at >= 0,
            at -> at - 1)
        .filter(at -> at != left.index && at != right.index)
        .findFirst()
        .orElse(right.index + 1);
  }

  private Message either(Columns other) {
    return Message.of(
        other.asOption(settings.weighted),
        " if the ends are there, or else ",
        layout.columns.asOption(settings.weighted));
  }
}
