package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row of column names, and which of them are the ends and the weight of an arc. */
public final class Header {
  private static final int MAX_COLUMNS = 256;
  private static final String KIND = "(node|vertex)?(id|name|url|host|index|page)?";
  private static final String PLAIN_SOURCE =
      "(source|src|from)" + KIND + "|start(id|node)|(node|id|vertex)1";
  private static final String PLAIN_TARGET =
      "(target|tgt|dst|dest|destination|to)" + KIND + "|end(id|node)|(node|id|vertex)2";
  private static final String WHOLE_GRAPH = "(di)?graph|network|edges|arcs|(edge)?list|dataset";

  /** Words for a source, each with those for a target that usually go with it. */
  private static final List<Pair> DIRECTED =
      List.of(
          new Pair("source|src", "target|tgt|trg|dst|dest|destination|sink"),
          new Pair("from", "to"),
          new Pair("start", "end"),
          new Pair("origin|orig", "destination|dest"),
          new Pair("sender", "receiver|recipient"));

  private static final Pair ANY =
      new Pair(
          "source|src|from|origin|sender",
          "target|tgt|trg|dst|dest|destination|to|receiver|recipient");

  /**
   * Words that mark the two ends, but on whose direction people differ. The left one is the source.
   */
  private static final List<Pair> UNDIRECTED =
      List.of(
          new Pair("citing", "cited"),
          new Pair("follower", "followee|followed|following"),
          new Pair("parent", "child"),
          new Pair("head", "tail"),
          new Pair("subject", "object"),
          new Pair("caller", "callee"));

  private static final List<Pair> COUNTED = List.of(new Pair("1", "2"), new Pair("a", "b"));

  private record Pair(Pattern first, Pattern second) {
    Pair(String first, String second) {
      this(Pattern.compile(first), Pattern.compile(second));
    }

    /** Tells whether two names have these words, and are otherwise the same. */
    boolean tellsApart(Heading one, Heading other) {
      return one.has(first) && one.without(first).equals(other.without(second));
    }

    boolean marks(Heading one, Heading other) {
      return one.has(first) && other.has(second) && !one.has(second) && !other.has(first);
    }
  }

  /** How well two names say that they are the source and the target, from worst to best. */
  private enum Match {
    NONE,
    COUNTED,
    UNDIRECTED,
    LOOSE,
    PLAIN,
    ALIKE,
    PLAIN_AND_ALIKE
  }

  record Ends(int source, int target) {}

  private final List<Heading> headings;

  Header(Row row) {
    this.headings =
        IntStream.range(0, Math.min(row.count(), MAX_COLUMNS))
            .mapToObj(column -> Heading.of(row, column))
            .toList();
  }

  /** Tells whether a row shows that it is a header, even where any words could be names. */
  public static boolean isEvident(Row row) {
    Header header = new Header(row);
    return header
        .ends(List.of(), false)
        .filter(ends -> header.match(ends).compareTo(Match.PLAIN) >= 0)
        .isPresent();
  }

  /**
   * Tells whether words are a title: they speak of a whole graph, or have the capital of a
   * sentence, and none is what a column would be called.
   */
  static boolean isTitle(Row row) {
    Header header = new Header(row);
    String text = String.join(" ", row.fields());
    return !row.isQuoted(0)
        && header.ends(List.of(), false).isEmpty()
        && header.headings.stream().noneMatch(name -> name.isThing() || name.isAttribute())
        && (header.find(WHOLE_GRAPH) >= 0 || text.matches("\\p{Lu}\\p{Ll}++( \\p{Ll}++)++[.:]?"));
  }

  /** Tells whether a row's first two fields are words that a header might use. */
  static boolean isPossible(Row row) {
    Header header = new Header(row);
    return !Numbers.anyIn(row)
        && (header.ends(List.of(), false).isPresent()
            || Stream.of(0, 1).map(header::heading).allMatch(Heading::isColumnName));
  }

  Heading heading(int column) {
    return column >= 0 && column < headings.size() ? headings.get(column) : new Heading(List.of());
  }

  /**
   * Returns the ends, if the names tell them.
   *
   * @param arcs rows below the header, if any are at hand, with their columns under their names
   * @param ids whether the ends must be numbers
   */
  Optional<Ends> ends(List<Row> arcs, boolean ids) {
    List<Integer> marked = where(Header::mayBeEnd);
    List<Integer> fitting =
        marked.stream().filter(column -> !ids || Column.isNumeric(arcs, column)).toList();
    Ends best = null;
    Match bestMatch = Match.NONE;
    boolean bestFits = false;
    for (int source : marked) {
      for (int target : marked) {
        Ends ends = new Ends(source, target);
        Match match = source == target ? Match.NONE : match(ends);
        boolean fits = fitting.contains(source) && fitting.contains(target);
        boolean better = fits == bestFits ? match.compareTo(bestMatch) > 0 : fits;
        boolean enough = match.compareTo(fits ? Match.COUNTED : Match.PLAIN) >= 0;
        if (better && enough && !isUpstaged(ends, match, arcs, ids)) {
          best = ends;
          bestMatch = match;
          bestFits = fits;
        }
      }
    }
    // A known pair in the first two columns yields only to the plainest words.
    Ends usual = new Ends(0, 1);
    boolean paired =
        (heading(0).is("u|i|row|x") && heading(1).is("v|j|col|column|y"))
            || (marked.containsAll(List.of(0, 1)) && match(usual) != Match.NONE);
    boolean usualFits = !ids || (Column.isNumeric(arcs, 0) && Column.isNumeric(arcs, 1));
    boolean plain = bestMatch == Match.PLAIN || bestMatch == Match.PLAIN_AND_ALIKE;
    return Optional.ofNullable(
        paired && !plain && (best == null || bestFits == usualFits) ? usual : best);
  }

  private static boolean mayBeEnd(Heading heading) {
    return !heading.isAttribute()
        && Stream.of(DIRECTED, UNDIRECTED, COUNTED)
            .flatMap(List::stream)
            .anyMatch(pair -> heading.has(pair.first) || heading.has(pair.second));
  }

  private Match match(Ends ends) {
    Heading source = heading(ends.source());
    Heading target = heading(ends.target());
    boolean plain = source.is(PLAIN_SOURCE) && target.is(PLAIN_TARGET);
    if (DIRECTED.stream().anyMatch(pair -> pair.tellsApart(source, target))) {
      // Start and end by themselves are as likely to be times.
      return plain ? Match.PLAIN_AND_ALIKE : source.is("start") ? Match.LOOSE : Match.ALIKE;
    } else if (plain || (source.is("startid.*") && target.is("endid.*"))) {
      return Match.PLAIN;
    } else if (ANY.marks(source, target)) {
      return Match.LOOSE;
    } else if (ends.source() > ends.target()) {
      return Match.NONE;
    } else if (UNDIRECTED.stream()
        .anyMatch(pair -> pair.marks(source, target) || pair.marks(target, source))) {
      return Match.UNDIRECTED;
    }
    boolean counted =
        source.words().size() > 1
            && COUNTED.stream().anyMatch(pair -> pair.tellsApart(source, target));
    return counted ? Match.COUNTED : Match.NONE;
  }

  /**
   * Tells whether other columns are likelier to be the ends. Behind two that could be, "from" and
   * "to" tend to be a range, "src_country" an attribute, and "x1" and "x2" features.
   */
  private boolean isUpstaged(Ends ends, Match match, List<Row> arcs, boolean ids) {
    Heading source = heading(ends.source());
    int left = Math.min(ends.source(), ends.target());
    List<Integer> likely = candidates(arcs, ids);
    long before =
        likely.stream().filter(column -> column < left && !heading(column).is("id")).count();
    if (match == Match.LOOSE) {
      // Words that merely hint at a direction do not displace one of two likely first columns.
      return before >= 1 && likely.contains(1);
    } else if (source.isThing() || match == Match.UNDIRECTED) {
      return false;
    } else if (match == Match.COUNTED) {
      return left > 1 || (left == 1 && !heading(0).is("id|") && !heading(0).isRowNumber());
    }
    return before >= 2 && (match == Match.ALIKE || source.is("from"));
  }

  /** Returns the columns that nothing speaks against as ends. */
  List<Integer> candidates(List<Row> arcs, boolean ids) {
    return where(name -> !name.words().isEmpty() && !name.isAttribute() && !name.is("unnamed0|n"))
        .stream()
        .filter(
            column ->
                !ids
                    || arcs.isEmpty()
                    || arcs.stream().anyMatch(row -> Numbers.looksLikeOne(row, column)))
        .toList();
  }

  /** Returns the weight's column. Unless a name says better, it is the one after the ends. */
  int weight(Ends ends) {
    int next = Math.max(ends.source(), ends.target()) + 1;
    boolean unlikely =
        next >= headings.size() || (heading(next).isAttribute() && !heading(next).isAmount());
    List<Predicate<Heading>> signs =
        List.of(
            name -> name.is("weight"),
            name -> name.is("count"),
            Heading::isWeight,
            name -> unlikely && name.isAmount());
    return signs.stream()
        .flatMap(sign -> where(sign).stream())
        .filter(column -> column != ends.source() && column != ends.target())
        .findFirst()
        .orElse(next);
  }

  /** Returns the first column whose whole name matches a pattern, or -1. */
  int find(String pattern) {
    return where(name -> name.is(pattern)).stream().findFirst().orElse(-1);
  }

  /** Returns the columns whose names pass a test. */
  List<Integer> where(Predicate<Heading> test) {
    return IntStream.range(0, headings.size())
        .filter(column -> test.test(heading(column)))
        .boxed()
        .toList();
  }
}
