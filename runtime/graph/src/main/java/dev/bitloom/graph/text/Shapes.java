package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows, by their first rows, files that could be taken for edge lists and are something else. */
final class Shapes {
  private static final Pattern ARROW = Pattern.compile("<?[-=]+>|--|\u2192|\u2194");
  private static final Pattern LANGUAGE =
      Pattern.compile(
          "(?s)(strict\\s+)?(di)?graph\\s*+(\\S+\\s*+)?[{\\[].*|Creator \".*|[{\\[]\\s*+([{\\[]\\s*+)?(\"\\w+\"\\s*+:.*)?");
  private static final Pattern BIPARTITE = Pattern.compile("\\s*+%\\s*+bip\\b.*");

  private static final String ANYWAY =
      "; to read it as an edge list all the same, choose the ends with "
          + Remedy.COLUMNS.with("1,2");

  private final Layout layout;
  private final Settings settings;
  private final List<Row> arcs;

  private Shapes(Layout layout, Settings settings) {
    this.layout = layout;
    this.settings = settings;
    this.arcs = layout.arcs;
  }

  /**
   * Returns what a file is, and what to do, if it is evidently no list of arcs in the columns
   * chosen.
   */
  static Optional<String> problem(Preview preview, Layout layout, Settings settings) {
    Shapes shapes = new Shapes(layout, settings);
    if (shapes.hasUnheadedRowNames()) {
      return Optional.of(RowNameWatch.doubt(layout, settings));
    } else if (settings.insistsOnArcs() || layout.vouched) {
      return Optional.empty();
    } else if (LANGUAGE.matcher(preview.first()).matches()) {
      return Optional.of("this is DOT, GML or JSON; save its arcs as an edge list");
    } else if (!settings.bipartite
        && preview.comments().stream().anyMatch(line -> BIPARTITE.matcher(line).matches())) {
      return Optional.of(
          "this graph is bipartite, and numbers each side from 1; give "
              + Remedy.BIPARTITE
              + (settings.names ? " in place of " + Remedy.NAMES : "")
              + " to keep the sides apart");
    }
    return layout.arcs.isEmpty()
        ? Optional.empty()
        : layout.columns.told() && layout.isHeaded() ? shapes.provenance() : shapes.problem();
  }

  /** Where rows beyond the first may yet settle it, {@link RowNameWatch} decides. */
  private boolean hasUnheadedRowNames() {
    boolean evident = layout.rowNames == RowNames.Chance.EVIDENT;
    return (evident || layout.rowNames == RowNames.Chance.LIKELY)
        && (settings.insistsOnArcs()
            ? settings.hasColumnByName()
            : (evident || layout.sample.whole) && !isLabelledMatrix());
  }

  /**
   * A last column called "source" may say where a row comes from: it has few values, and none is a
   * target.
   */
  private Optional<String> provenance() {
    Columns columns = layout.columns;
    Header header = new Header(layout.header);
    Set<String> sources = Sample.values(arcs, columns.source());
    boolean likely =
        layout.shift == 0
            && columns.target() == 1
            && columns.source() > 1
            && header.heading(columns.source()).is("source")
            && header.candidates(arcs, false).contains(0)
            && !header.heading(0).is("id")
            && !header.heading(0).isRowNumber()
            && !Sample.isNumeric(arcs, columns.source())
            && 2 * sources.size() <= Sample.values(arcs, 0).size()
            && Collections.disjoint(sources, Sample.values(arcs, 1));
    return likely
        ? Optional.of(
            "the column headed source may tell where each row comes from, and not where its arc starts; give "
                + Remedy.COLUMNS.with("1,2")
                + ", or else "
                + Remedy.COLUMNS.with((columns.source() + 1) + ",2"))
        : Optional.empty();
  }

  private Optional<String> problem() {
    if (isLabelledMatrix()
        || isBareMatrix(arcs)
        || (isNumberedHeader() && isBareMatrix(arcs.subList(1, arcs.size())))) {
      return Optional.of(
          "this is an adjacency matrix; save it as an edge list or in Matrix Market's coordinate format"
              + ANYWAY);
    } else if (startsWithRowNumbers()) {
      return Optional.of(
          "the first column looks like the numbers of the rows, and the header does not tell where the ends are; choose them, as with "
              + Remedy.COLUMNS.with("2,3")
              + ", or "
              + Remedy.COLUMNS.with("1,2")
              + " if it does hold the sources");
    } else if (layout.separator == Row.BLANKS
        && arcs.stream().anyMatch(row -> row.startsWith(1, "{"))) {
      return Optional.of(
          "this is NetworkX's adjacency list of several lines for each node; save it with write_edgelist or write_adjlist");
    } else if (layout.isHeaded() || layout.width < 3) {
      return Optional.empty();
    } else if (arcs.stream().anyMatch(row -> !row.isEmpty(1))
        && Sample.values(arcs, 1).stream().allMatch(field -> ARROW.matcher(field).matches())) {
      return Optional.of(
          "the second column is an arrow between the ends; give " + Remedy.COLUMNS.with("1,3"));
    } else if (startsWithTags()) {
      return Optional.of(
          "each row starts with a letter that says what it is, as in a DIMACS file without its p line; keep only the arcs, and give "
              + Remedy.COLUMNS.with("2,3"));
    }
    return settings.names ? misplacedNames() : Optional.empty();
  }

  /** Tells whether the rows have the labels that the columns have, or are marks under labels. */
  private boolean isLabelledMatrix() {
    Row top = layout.sample.rows.get(0);
    List<Row> below = layout.sample.rows.subList(1, layout.sample.rows.size());
    int size = below.isEmpty() ? 0 : below.get(0).count() - 1;
    int corner = top.count() - size;
    if (size < 2
        || corner < 0
        || corner > 1
        || below.stream()
            .anyMatch(
                row ->
                    row.count() != size + 1
                        || !all(
                            row,
                            1,
                            column -> row.isEmpty(column) || Numbers.looksLikeOne(row, column)))) {
      return false;
    }
    boolean square =
        (layout.sample.whole ? below.size() == size : below.size() <= size)
            && IntStream.range(0, below.size())
                .allMatch(i -> below.get(i).text(0).equals(top.text(i + corner)));
    boolean marks = below.stream().allMatch(row -> all(row, 1, column -> isMark(row, column)));
    boolean open = corner == 0 || top.isEmpty(0);
    if (!top.isDigits(corner)) {
      return square || (marks && size > 2 && (open || size > 3));
    }
    return open
        && size > 2
        && (marks
            || (square
                && (size > 3
                    || IntStream.range(0, size)
                        .allMatch(i -> Numbers.isZero(below.get(i), i + 1)))));
  }

  /** Tells whether the first row could be the nodes of a matrix's columns. */
  private boolean isNumberedHeader() {
    Row top = arcs.get(0);
    return layout.width > 3
        ? IntStream.range(0, top.count()).mapToObj(top::text).distinct().count() == top.count()
        : all(top, 0, column -> top.text(column).equals(Integer.toString(column)));
  }

  private boolean isBareMatrix(List<Row> rows) {
    int size = layout.width;
    if (size < 3
        || rows.size() < 2
        || rows.stream()
            .anyMatch(
                row ->
                    row.count() != size
                        || !all(row, 0, column -> Numbers.looksLikeOne(row, column)))) {
      return false;
    }
    boolean marks = rows.stream().allMatch(row -> all(row, 0, column -> isMark(row, column)));
    boolean square = layout.sample.whole ? rows.size() == size : rows.size() <= size;
    if (!square) {
      return marks && size > 4;
    }
    boolean hollow = IntStream.range(0, rows.size()).allMatch(i -> Numbers.isZero(rows.get(i), i));
    boolean symmetric =
        IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    IntStream.range(0, i)
                        .allMatch(j -> rows.get(i).text(j).equals(rows.get(j).text(i))));
    if (size == 3) {
      // Three weighted arcs make a square too, and an export has them in order.
      boolean exported =
          layout.separator == '\t'
              && IntStream.of(1, 2)
                  .allMatch(i -> ends(rows.get(i - 1)).compareTo(ends(rows.get(i))) < 0);
      return !exported
          && !layout.isHeaded()
          && (marks || (hollow && (symmetric || !settings.weighted)));
    }
    return marks || hollow || symmetric;
  }

  private static String ends(Row row) {
    return "%20s%20s".formatted(row.text(0), row.text(1));
  }

  private static boolean all(Row row, int from, IntPredicate column) {
    return IntStream.range(from, row.count()).allMatch(column);
  }

  private static boolean isMark(Row row, int column) {
    return row.isEmpty(column)
        || Numbers.isZero(row, column)
        || row.text(column).matches("1([.,]0*+)?([eE][+]?0++)?");
  }

  private boolean startsWithRowNumbers() {
    Header header = new Header(layout.header);
    long others =
        header.candidates(arcs, !settings.names).stream().filter(column -> column > 0).count();
    // As in employee_id, manager_id, department.
    boolean paired =
        header.heading(1).isThing()
            && IntStream.range(2, layout.header.count())
                .noneMatch(column -> header.heading(column).isThing());
    if (layout.columns.source() != 0
        || others < 2
        || paired
        || (others == 2 && settings.weighted && layout.header.count() == 3)) {
      return false;
    } else if (header.heading(0).isRowNumber()) {
      return Sample.startDistinctly(arcs);
    }
    return header.heading(0).is("id")
        ? Sample.startInSteps(arcs, step -> step > 0)
        : arcs.size() > 1 && Sample.startInSteps(arcs, step -> step == 1);
  }

  private boolean startsWithTags() {
    List<Row> tagged = arcs.stream().filter(row -> row.text(0).matches("[aeE]")).toList();
    return layout.separator == Row.BLANKS
        && arcs.stream().allMatch(row -> row.text(0).matches("[acenpvtE]"))
        && tagged.size() > 1
        && Sample.values(tagged, 0).size() == 1
        && Sample.isNumeric(tagged, 1)
        && Sample.isNumeric(tagged, 2);
  }

  /**
   * A word that would be left out, and that is a node in another row, shows that the columns are
   * wrong.
   */
  private Optional<String> misplacedNames() {
    Set<String> sources = Sample.values(arcs, layout.columns.source());
    Set<String> targets = Sample.values(arcs, layout.columns.target());
    boolean blanks = layout.separator == Row.BLANKS;
    if (arcs.stream().allMatch(row -> row.startsWith(0, "([") && !row.text(0).matches(".*[)\\]].*"))
        || (blanks && hasNamesOfTwoWords())) {
      return Optional.of(
          "a name seems to hold the separator, as the first two fields of a row go together; put such names in double quotes, or use tabs"
              + ANYWAY);
    } else if (arcs.stream().anyMatch(row -> row.count() != layout.width) && !blanks) {
      return Optional.empty();
    }
    for (Row row : arcs) {
      for (int column = layout.columns.target() + 1;
          column < row.count() && !row.startsWith(2, "#%{");
          column++) {
        String field = row.text(column);
        boolean end =
            !Numbers.looksLikeOne(row, column)
                && (sources.contains(field) || (blanks && targets.contains(field)));
        if (blanks && (end || row.startsWith(column, "{"))) {
          return Optional.of(
              "a name seems to hold a space, which is the separator here, as the first two words of a row are not its ends; put such names in double quotes, or use tabs. For an adjacency list give "
                  + Remedy.FORMAT.with(GraphFormat.ADJLIST)
                  + ", and for ends in other columns "
                  + Remedy.COLUMNS);
        } else if (end && Collections.disjoint(sources, targets)) {
          return Optional.of(
              "the name "
                  + Lines.quoted(field)
                  + " in column "
                  + (column + 1)
                  + " is a source too, and none in column 2 is, so the ends may be elsewhere, or a name may hold the separator; choose them, as with "
                  + Remedy.COLUMNS.with("1," + (column + 1)));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Tells whether a first word always has the same second one, and most rows differ only in a
   * further word.
   */
  private boolean hasNamesOfTwoWords() {
    long pairs = arcs.stream().map(row -> List.of(row.text(0), row.text(1))).distinct().count();
    return 2 * pairs <= arcs.size()
        && pairs == Sample.values(arcs, 0).size()
        && arcs.stream().allMatch(row -> row.text(2).matches("\\p{L}.*"))
        && Collections.disjoint(Sample.values(arcs, 0), Sample.values(arcs, 1));
  }

  /** Tells whether rows are a distinct id and then a word that is no number, or only the id. */
  static boolean isVertexList(List<Row> rows) {
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> row.isDigits(0) && !row.text(1).matches("[-+0-9.,;:\\s\\[\\]]++"))
        && Sample.startDistinctly(rows);
  }

  /** Returns what to advise when an end is not a number. */
  static String remedyForWords(Layout layout) {
    List<Row> arcs = layout.arcs;
    Columns columns = layout.columns;
    long wordy =
        arcs.stream()
            .filter(row -> isWord(row, columns.source()) || isWord(row, columns.target()))
            .count();
    boolean even = arcs.stream().map(Row::count).distinct().count() == 1;
    if (!columns.told() && isVertexList(arcs)) {
      return "; if this is a list of vertices, give it to " + Remedy.VERTICES;
    } else if (2 * wordy < arcs.size()) {
      return arcs.stream()
              .anyMatch(
                  row -> row.text(1).matches("\\[?[0-9]++[, ].*") || row.text(0).endsWith(":"))
          ? "; if each row is a node and its successors, give "
              + Remedy.FORMAT.with(GraphFormat.ADJLIST)
          : "";
    } else if (layout.width == 1) {
      return "; if something else separates the fields, give it to " + Remedy.SEPARATOR;
    }
    Header header = new Header(layout.header);
    long numeric =
        IntStream.range(0, layout.width)
            .filter(
                column ->
                    !header.heading(column).isAttribute()
                        && arcs.stream().allMatch(row -> row.isDigits(column)))
            .count();
    boolean bothWords =
        arcs.stream()
            .anyMatch(row -> isWord(row, columns.source()) && isWord(row, columns.target()));
    if (numeric >= 2 && !(columns.told() && bothWords)) {
      return "; if the ids are in other columns, choose those with " + Remedy.COLUMNS;
    } else if (columns.told() || (even && layout.width == 2)) {
      return "; if nodes are names, give " + Remedy.NAMES;
    }
    boolean plain =
        layout.separator != Row.BLANKS
            || arcs.stream()
                .allMatch(
                    row ->
                        row.startsWith(2, "#%{")
                            || all(row, 2, column -> Numbers.looksLikeOne(row, column)));
    return plain && (even || layout.separator == Row.BLANKS)
        ? "; if nodes are names, give " + Remedy.NAMES
        : "; nodes may be names, but these rows do not show where each name ends";
  }

  private static boolean isWord(Row row, int column) {
    return !row.isEmpty(column)
        && !Numbers.looksLikeOne(row, column)
        && !row.text(column).matches("NA|NaN|nan|NULL|null|None|#.*[!?]|#N/A")
        && !row.text(column).matches("[\\[\\]0-9]*+[:, ][\\[\\]0-9, ]*+")
        && !row.text(column).matches("[(\\[]++[0-9]++,?|[0-9]++[)\\]]++,?|[-+=|]{2,}+");
  }
}
