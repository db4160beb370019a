package dev.bitloom.graph.text.internal.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Nulls;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the plan for an edge list. It depends on the table and the options alone. */
public final class Detector {
  private Detector() {}

  /** Returns the plan for a file, or for the first of several shards, joined with the others. */
  public static Plan plan(Table table, Settings settings) {
    Layout layout = new Layout(table, settings);
    Optional<Message> impossible = impossible(layout);
    if (impossible.isPresent()) {
      return new Plan(Plan.Kind.WRONG, table, layout, List.of(impossible.get()));
    }
    boolean guessed = !table.vouched && !table.arcs.isEmpty();
    boolean open = guessed && settings.columns.isEmpty();
    Rivals rivals = new Rivals(layout);
    Shapes shapes = new Shapes(layout);
    Optional<Message> wrong = sides(layout);
    if (open) {
      wrong = wrong.or(shapes::otherTable).or(rivals::clear).or(shapes::splitNames);
    }
    if (wrong.isPresent() && !settings.insistsOnArcs()) {
      return new Plan(Plan.Kind.WRONG, table, layout, List.of(wrong.get()));
    } else if (!guessed) {
      return planWith(table, layout, Stream.of());
    }
    Optional<Message> ends = wrong.or(rivals::rowNames);
    if (open) {
      ends = ends.or(rivals::possible).or(() -> twoKinds(layout)).or(shapes::otherSeparator);
    }
    Optional<Message> weight =
        table.arcs.stream()
            .flatMap(row -> layout.splitWeight(row).stream())
            .findFirst()
            .or(() -> weight(layout));
    return planWith(table, layout, Stream.of(ends, weight, headerAsArc(layout)));
  }

  /** Returns the plan for a further shard of a table. What they share has been warned of. */
  public static Plan follow(Plan first, Table shard) {
    return planWith(shard, first.layout(), Stream.of());
  }

  private static Plan planWith(Table table, Layout layout, Stream<Optional<Message>> doubts) {
    List<Message> warnings =
        Stream.concat(doubts, Stream.of(skippedRows(table, layout)))
            .flatMap(Optional::stream)
            .map(doubt -> Message.of(doubt, layout.firstArcs(table.arcs)))
            .toList();
    boolean stated =
        layout.columns.told() || table.vouched || (layout.width() <= 2 && table.skipped.isEmpty());
    return new Plan(
        !warnings.isEmpty() ? Plan.Kind.DOUBTFUL : stated ? Plan.Kind.STATED : Plan.Kind.LIKELY,
        table,
        layout,
        warnings);
  }

  static Optional<Message> when(boolean condition, Object... pieces) {
    return condition ? problem(pieces) : Optional.empty();
  }

  static Optional<Message> problem(Object... pieces) {
    return Optional.of(Message.of(pieces));
  }

  /** Returns why the options cannot be followed. */
  private static Optional<Message> impossible(Layout layout) {
    Table table = layout.table;
    List<String> stated = layout.settings.columns;
    List<Integer> found =
        stated.stream().map(name -> Columns.find(name, layout.header, layout.shift)).toList();
    if (table.sample.texts().size() == table.skipped.size() && !table.whole) {
      return problem(
          "no arc starts within ",
          Sample.MAX_BYTES >> 20,
          " MiB from here; remove the header or the comments");
    } else if (table.sample.texts().isEmpty()) {
      return Optional.empty();
    } else if (!found.contains(-1)) {
      return found.stream()
          .filter(column -> Collections.frequency(found, column) > 1)
          .findFirst()
          .map(column -> Message.of("column ", column + 1, " is given twice to ", Remedy.COLUMNS));
    } else if (Columns.areNamedIn(table.above(), stated) && !table.arcs.isEmpty()) {
      return problem(
          "the header has ",
          table.above().count(),
          " names and the first arc ",
          table.arcs.get(0).count(),
          " fields, so a name does not tell its column; give numbers to ",
          Remedy.COLUMNS);
    }
    Row shown =
        layout.isHeaded()
            ? layout.header
            : table.skipped.isEmpty() ? table.arcs.get(0) : table.skipped.get(0);
    return Optional.of(Columns.notFound(stated.get(found.indexOf(-1)), shown, Remedy.COLUMNS));
  }

  private static Optional<Message> sides(Layout layout) {
    return when(
        !layout.settings.bipartite && layout.table.sample.says("\\s*+%\\s*+bip\\b"),
        "this graph is bipartite, and numbers each side from 1; give ",
        Remedy.BIPARTITE,
        Message.when(layout.settings.names, " in place of ", Remedy.NAMES),
        " to keep the sides apart");
  }

  /** A header is one row of words, with one for each column or for each but the first. */
  private static Optional<Message> skippedRows(Table table, Layout layout) {
    List<Row> rows = table.skipped;
    if (!layout.settings.names && !table.arcs.isEmpty() && !Numbers.anyIn(table.arcs.get(0))) {
      // Reading will fail, with a better message.
      return Optional.empty();
    }
    for (int at = 0; at < rows.size() && layout.settings.headerRows.isEmpty(); at++) {
      Row row = rows.get(at);
      String text = new String(table.sample.texts().get(at), UTF_8);
      boolean header =
          at == rows.size() - 1
              && (layout.isHeaded() || layout.shortHeader || Header.isEvident(row))
              && !Header.isTitle(row)
              && (Header.isEvident(row) || !hasBadWeight(row, layout))
              && row.all(0, column -> !Nulls.isOne(row, column));
      if (!header && !text.matches("\"?sep=.\"?")) {
        return problem(
            "skipped ",
            Lines.quoted(text),
            ", which is no header of these columns; if the arcs do start on line ",
            table.lastSkippedLine() + 1,
            ", give ",
            Remedy.HEADER_ROWS.with(rows.size()));
      }
    }
    return Optional.empty();
  }

  /** Tells whether the weight's place holds what is more like a bad number than like a word. */
  private static boolean hasBadWeight(Row row, Layout layout) {
    return layout.settings.weighted
        && layout.settings.names
        && layout.settings.columns.isEmpty()
        && row.text(layout.columns.weight()).matches("(?!\\p{L}).*[0-9!?].*");
  }

  /** Among names, a header or the rule under one may pass for an arc. */
  private static Optional<Message> headerAsArc(Layout layout) {
    Table table = layout.table;
    if (!layout.settings.names || layout.settings.headerRows.isPresent()) {
      return Optional.empty();
    }
    List<List<String>> ends =
        table.arcs.stream()
            .map(
                row ->
                    List.of(row.text(layout.columns.source()), row.text(layout.columns.target())))
            .toList();
    int above = table.skipped.size();
    for (int row = 0; row < Math.min(2, ends.size()); row++) {
      if (ends.get(row).stream().allMatch(name -> name.matches(":?[-=]{2,}:?"))) {
        return problem(
            "a row of dashes is read as an arc; if it ends a header, give ",
            Remedy.HEADER_ROWS.with(above + row + 1),
            ", and if not, ",
            Remedy.HEADER_ROWS.with(above));
      }
    }
    return when(
        above == 0
            && !layout.isHeaded()
            && ends.size() > 1
            && (standsApart(ends, Header.isPossible(table.arcs.get(0))) || countsColumns(ends)),
        "the first row may be a header; give ",
        Remedy.HEADER_ROWS.with(1),
        ", or ",
        Remedy.HEADER_ROWS.with(0),
        " if it is an arc");
  }

  /** Tells whether the first names are like V1 and V2, and no later one is numbered in that way. */
  private static boolean countsColumns(List<List<String>> ends) {
    List<String> first = ends.get(0);
    String stem = first.get(0).replaceFirst("[01]$", "");
    Pattern alike = Pattern.compile(Pattern.quote(stem) + "[0-9]++");
    return (first.equals(List.of(stem + 0, stem + 1)) || first.equals(List.of(stem + 1, stem + 2)))
        && ends.stream().skip(1).flatMap(List::stream).noneMatch(alike.asMatchPredicate());
  }

  /** Tells whether the first names never come again, and that is unusual or they look otherwise. */
  private static boolean standsApart(List<List<String>> ends, boolean columnWords) {
    Map<String, Long> counts =
        ends.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    Predicate<List<String>> alone =
        pair -> pair.stream().allMatch(name -> counts.getOrDefault(name, 0L) == 1);
    Predicate<List<String>> plain =
        pair -> pair.stream().allMatch(name -> name.matches("[\\p{L}_ -]++"));
    List<List<String>> rest = ends.subList(1, ends.size());
    return alone.test(ends.get(0))
        && (plain.test(ends.get(0))
            ? columnWords
                || rest.stream().noneMatch(plain)
                || (rest.size() > 2 && 100 * rest.stream().filter(alone).count() <= rest.size())
            : columnWords && rest.stream().allMatch(plain));
  }

  /** Users and items that both count from 1 would be merged. */
  private static Optional<Message> twoKinds(Layout layout) {
    Columns columns = layout.columns;
    LongSummaryStatistics one = layout.column(columns.source()).range();
    LongSummaryStatistics other = layout.column(columns.target()).range();
    return when(
        !layout.settings.bipartite
            && one.getCount() > 0
            && other.getCount() > 0
            && layout.heading(columns.source()).isOtherKindThan(layout.heading(columns.target()))
            && (!layout.table.whole
                || (one.getMin() <= other.getMax() && other.getMin() <= one.getMax())),
        layout.describe(columns.source()),
        " and ",
        layout.describe(columns.target()),
        " look like two kinds of thing, but the same number in both is one node; give ",
        Remedy.BIPARTITE,
        Message.when(layout.settings.names, " in place of ", Remedy.NAMES),
        " to keep them apart, or ",
        columns.asOption(false),
        " if they are one kind");
  }

  private static Optional<Message> weight(Layout layout) {
    Columns columns = layout.columns;
    Heading name = layout.heading(columns.weight());
    // KONECT's format has the weight third.
    if (!layout.settings.weighted
        || layout.settings.columns.size() > 2
        || name.isWeight()
        || name.isAmount()
        || layout.table.sample.says(Marks.KONECT)) {
      return Optional.empty();
    }
    Optional<Columns> other =
        IntStream.range(
                Math.max(columns.source(), columns.target()) + 1,
                Math.min(layout.width() + layout.shift, Rivals.MAX_COLUMNS))
            .boxed()
            .filter(
                column ->
                    column != columns.weight()
                        && layout.column(column).isNumeric()
                        && !layout.heading(column).isTime())
            .max(Comparator.comparing(column -> layout.heading(column).isAmount()))
            .map(column -> new Columns(columns.source(), columns.target(), column, true));
    return when(
        other.isPresent() || name.isTime(),
        "the weights are taken from ",
        layout.describe(columns.weight()),
        ", which no header calls a weight; give ",
        columns.asOption(true),
        " if that is right",
        other
            .map(choice -> Message.of(", or choose another, as with ", choice.asOption(true)))
            .orElse(Message.NONE));
  }
}
