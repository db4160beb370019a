package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Preview;
import dev.bitloom.graph.text.internal.lines.Row;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * METIS: the numbers of nodes and of edges, and then a line of neighbours for each node. Up to
 * three flags say whether a line starts with a size and with weights, and whether edges have
 * weights.
 */
final class MetisFormat implements Format {
  private static final Pattern FIRST_LINE =
      Pattern.compile("[0-9]{1,18}\\s+[0-9]{1,18}(\\s+0*[01]{1,3}(\\s+[0-9]{1,6})?)?");
  private static final Message OTHERWISE =
      Message.of(". If this is an edge list, give ", Remedy.FORMAT.with("ARCS"));

  /**
   * What the first line says.
   *
   * @param skipped how many fields of a line are about the node itself
   * @param step how many fields a neighbour has
   */
  private record Shape(long nodes, long edges, int skipped, int step) {
    static Shape of(String line) {
      long[] numbers = Arrays.stream(line.split("\\s+", -1)).mapToLong(Long::parseLong).toArray();
      int flags = numbers.length > 2 ? (int) numbers[2] : 0;
      int weights = numbers.length > 3 ? (int) Math.max(1, numbers[3]) : 1;
      return new Shape(
          numbers[0], numbers[1], flags / 100 + flags / 10 % 10 * weights, 1 + flags % 10);
    }
  }

  @Override
  public String title() {
    return "a METIS file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WEIGHTS);
  }

  @Override
  public Evidence evidence(Input input) throws IOException {
    Preview preview = input.preview();
    if (!FIRST_LINE.matcher(preview.first()).matches() || input.settings.headerRows.isPresent()) {
      return input.isNamed(".metis")
              && !input.settings.names
              && !isTabbedTable(preview)
              && input.settings.headerRows.isEmpty()
          ? Evidence.NAME
          : Evidence.NONE;
    }
    Shape shape = Shape.of(preview.first());
    List<long[]> rows = preview.numbers();
    long lengths =
        rows.stream()
            .skip(1)
            .map(row -> row.length)
            .filter(length -> length > 0)
            .distinct()
            .count();
    if (isTabbedTable(preview)) {
      return Evidence.NONE;
    } else if (input.isNamed(".metis")) {
      return Evidence.NAME;
    } else if (input.isNamed(".graph")) {
      boolean table =
          rows.stream().allMatch(row -> row.length == 0 || row.length == rows.get(0).length);
      long strange =
          rows.stream()
              .skip(1)
              .filter(
                  row -> Arrays.stream(row).limit(2).anyMatch(id -> id < 1 || id > shape.nodes()))
              .count();
      boolean arcs =
          (shape.nodes() == 0 && shape.edges() > 0)
              || (table && shape.skipped() == 0 && 2 * strange >= rows.size() - 1 && strange > 0);
      return arcs ? Evidence.NONE : Evidence.NAME;
    }
    if (preview.whole()
        && preview.first().matches("\\S+ \\S+ 0")
        && !input.settings.names
        && isDirected(shape, rows)) {
      return Evidence.GUESS;
    }
    return lengths > 1 && !input.settings.names && fits(shape, rows, preview.whole(), lengths)
        ? Evidence.GUESS
        : Evidence.NONE;
  }

  /** Tells whether all rows are those of one of PACE's directed graphs, and not of an edge list. */
  private static boolean isDirected(Shape shape, List<long[]> rows) {
    return rows.stream().skip(1).anyMatch(row -> row.length == 1)
        && rows.size() - 1 <= shape.nodes()
        && rows.stream()
            .skip(1)
            .flatMapToLong(Arrays::stream)
            .allMatch(id -> id >= 1 && id <= shape.nodes())
        && rows.stream().skip(1).mapToLong(row -> row.length).sum() == shape.edges();
  }

  /** Tells whether the text is as an export writes it. */
  private static boolean isTabbedTable(Preview preview) {
    return preview.rows().stream().allMatch(row -> row.matches("[0-9]++\t[0-9]++(\t[0-9,-]*+)?"));
  }

  /** Tells whether rows break no rule, and show enough to tell them from an edge list's. */
  private static boolean fits(Shape shape, List<long[]> rows, boolean whole, long lengths) {
    Set<List<Long>> seen = new HashSet<>();
    long entries = 0;
    // The last row may have been cut.
    int end = whole ? rows.size() : rows.size() - 1;
    for (int node = 1; node < end; node++) {
      long[] row = rows.get(node);
      if (row.length > 0
          && (node > shape.nodes()
              || row.length < shape.skipped()
              || (row.length - shape.skipped()) % shape.step() != 0)) {
        return false;
      }
      for (int at = shape.skipped(); at < row.length; at += shape.step(), entries++) {
        if (row[at] < 1 || row[at] > shape.nodes() || row[at] == node) {
          return false;
        } else if (row[at] < end) {
          seen.add(List.of((long) node, row[at]));
        }
      }
    }
    return seen.stream().allMatch(arc -> seen.contains(List.of(arc.get(1), arc.get(0))))
        && (whole ? entries == 2 * shape.edges() : lengths > 2 || !seen.isEmpty());
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Lines lines = input.lines();
    lines.longest = Lines.LONGEST_LIST;
    Row row = new Row();
    String first =
        lines.nextFilled(row)
            ? IntStream.range(0, Math.min(5, row.count()))
                .mapToObj(row::text)
                .collect(Collectors.joining(" "))
            : "";
    if (!FIRST_LINE.matcher(first).matches()) {
      throw lines.error(
          "a METIS file starts with its numbers of nodes and of edges, and then any flags such as 011",
          OTHERWISE);
    }
    Shape shape = Shape.of(first);
    // PACE's directed graphs have this layout, with a 0 for the flags.
    boolean mayBeDirected = row.count() == 3 && row.text(2).equals("0");
    checkWeights(shape, lines, intake);
    intake.node(shape.nodes() - 1, lines);
    Tally tally = new Tally();
    long node = 0;
    while (lines.next()) {
      if (!lines.isComment()) {
        if (row.split(lines, Row.BLANKS).count() > 0) {
          readNode(node, row, shape, mayBeDirected, tally, lines, intake);
        }
        node++;
      }
    }
    String ending =
        node < shape.nodes()
            ? "; it has lines for only "
                + node
                + " of its "
                + shape.nodes()
                + " nodes, and may be truncated"
            : "";
    boolean counted =
        tally.entries == 2 * shape.edges() || tally.entries + tally.loops == 2 * shape.edges();
    if (mayBeDirected && tally.entries == shape.edges()) {
      intake.notes.add(
          lines.name, "the first line counts arcs and not edges, as in PACE's directed graphs");
    } else if (!counted) {
      throw lines.error(
          "the first line of this METIS file calls for "
              + 2 * shape.edges()
              + " neighbours, two for each edge, but there are "
              + tally.entries
              + ending,
          OTHERWISE);
    } else if (tally.balance != 0) {
      throw lines.error(
          "METIS lists each edge at both its ends, with one weight, but this file does not"
              + ending,
          OTHERWISE);
    }
  }

  private static void checkWeights(Shape shape, Lines lines, Intake intake) {
    if (intake.settings.weighted && shape.step() == 1) {
      throw lines.error(
          "the flags give the edges no weights, so leave out ", Remedy.WEIGHTS.with("COLUMN"));
    } else if (!intake.settings.weighted && shape.step() > 1) {
      intake.noteWeightsLeftOut(lines.name);
    }
    if (shape.skipped() > 0) {
      intake.notes.add(lines.name, "the nodes' own sizes and weights are left out");
    }
  }

  private static final class Tally {
    long entries;
    long loops;

    /**
     * The sum of the arcs' hashes, less that of their reverses'. It is 0 if they are the same arcs.
     */
    long balance;
  }

  private static void readNode(
      long node,
      Row row,
      Shape shape,
      boolean mayBeDirected,
      Tally tally,
      Lines lines,
      Intake intake)
      throws IOException {
    if (node >= shape.nodes()) {
      throw lines.error(
          "there are more lines than the "
              + shape.nodes()
              + " nodes of this METIS file; an empty line counts as one",
          OTHERWISE);
    } else if (row.count() < shape.skipped()
        || (row.count() - shape.skipped()) % shape.step() != 0) {
      throw lines.error(
          "the flags of this METIS file call for a weight that this line lacks", OTHERWISE);
    }
    for (int column = shape.skipped(); column < row.count(); column += shape.step()) {
      long target = Numbers.fromOne(row, column, shape.nodes(), "neighbour", "METIS", lines);
      BigDecimal weight =
          intake.settings.weighted
              ? intake.weights.inFormat(row, column + 1, lines)
              : BigDecimal.ONE;
      if (mayBeDirected) {
        intake.arc(node, target, weight, lines);
      } else {
        intake.halfOfEdge(node, target, weight, lines);
      }
      tally.entries++;
      tally.loops += target == node ? 1 : 0;
      tally.balance += hash(node, target, weight) - hash(target, node, weight);
    }
  }

  private static long hash(long source, long target, BigDecimal weight) {
    return HashCommon.murmurHash3(
        HashCommon.murmurHash3(HashCommon.murmurHash3(source + 1) + target)
            + weight.stripTrailingZeros().hashCode());
  }
}
