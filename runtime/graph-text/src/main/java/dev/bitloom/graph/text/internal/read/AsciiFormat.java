package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Preview;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.write.ArcPrinter;
import dev.bitloom.graph.text.internal.write.ArcRows;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** WebGraph's {@code .graph-txt}: the number of nodes, and then a line for each node. */
final class AsciiFormat implements Format {
  private static final String EXTENSION = ".graph-txt";
  private static final int ROWS_LOOKED_AT = 65;

  @Override
  public String title() {
    return "a .graph-txt file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of();
  }

  @Override
  public Optional<String> extension() {
    return Optional.of(EXTENSION);
  }

  /**
   * After a lone number, rows of one length could as well be an edge list under its count, unless
   * each ends with a space, as those that WebGraph writes do.
   */
  @Override
  public Evidence evidence(Input input) throws IOException {
    if (input.isNamed(EXTENSION)) {
      return Evidence.CERTAIN;
    }
    Preview preview = input.preview();
    List<long[]> rows = preview.first().matches("[0-9]+") ? preview.numbers() : List.of();
    if (rows.size() < 2) {
      return !rows.isEmpty() && rows.get(0)[0] == 0 ? Evidence.GUESS : Evidence.NONE;
    }
    Set<Integer> lengths = new HashSet<>();
    boolean spaced = true;
    for (int i = 1; i < Math.min(rows.size(), ROWS_LOOKED_AT); i++) {
      String row = preview.rows().get(i);
      if (row.indexOf('\t') >= 0) {
        return Evidence.NONE;
      } else if (rows.get(i).length > 0) {
        spaced &= row.endsWith(" ");
        lengths.add(rows.get(i).length);
      }
    }
    boolean vertices =
        !spaced
            && lengths.equals(Set.of(1))
            && rows.stream().skip(1).anyMatch(row -> row.length > 0 && row[0] >= rows.get(0)[0]);
    return !vertices && (spaced || lengths.size() > 1 || lengths.contains(1))
        ? Evidence.GUESS
        : Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Lines lines = input.lines();
    lines.longest = Lines.LONGEST_LIST;
    Row row = new Row();
    if (!lines.nextFilled(row) || row.count() > 1) {
      throw lines.error(
          "a .graph-txt file starts with its number of nodes, alone on a line; for an edge list, give ",
          Remedy.FORMAT.with("ARCS"));
    }
    long nodes = Numbers.parse(row, 0, Numbers.MAX_ID, "number of nodes", "", lines);
    String expected = nodes + " lines of successors that the first line of a .graph-txt calls for";
    Message otherwise =
        Message.when(
            !input.isNamed(EXTENSION) && input.settings.format.isEmpty(),
            ". If each row is a node and its successors, give ",
            Remedy.FORMAT.with("ADJLIST"));
    intake.node(nodes - 1, lines);
    for (long node = 0; node < nodes; ) {
      if (!lines.next()) {
        throw lines.error(
            "the file ends after "
                + node
                + " of the "
                + expected
                + "; it is truncated, or has lost the empty lines of nodes without successors",
            otherwise);
      } else if (!lines.isComment()) {
        row.split(lines, Row.BLANKS);
        for (int column = 0; column < row.count(); column++) {
          long successor = Numbers.parse(row, column, Numbers.MAX_ID, "successor", "", lines);
          if (successor >= nodes) {
            throw lines.error(
                "the successor " + successor + " is not one of the " + nodes + " nodes", otherwise);
          }
          intake.arc(node, successor, BigDecimal.ONE, lines);
        }
        node++;
      }
    }
    if (lines.nextFilled(row)) {
      throw lines.error(
          "there are more than the " + expected + "; an empty line counts as one", otherwise);
    }
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(
        (graph, out, threads, progress) -> {
          out.write((graph.numNodes() + "\n").getBytes(US_ASCII));
          ArcPrinter.print(graph, ArcRows.LISTS, out, threads, ArcPrinter.start(graph, progress));
        });
  }
}
