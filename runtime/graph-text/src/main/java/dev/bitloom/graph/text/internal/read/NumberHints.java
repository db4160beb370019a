package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.detect.Columns;
import dev.bitloom.graph.text.internal.detect.Layout;
import dev.bitloom.graph.text.internal.detect.ShardKinds;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Nulls;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What to advise when an end of an edge list is not a number. It never changes what is read. */
final class NumberHints {
  private static final int ROWS = 64;

  /** A list of ids, an id in brackets, or a rule under a header. */
  private static final Pattern NO_NAME =
      Pattern.compile(
          "#.*[!?]|[\\[\\]0-9]*+[:, ][\\[\\]0-9, ]*+|[(\\[]++[0-9]++,?|[0-9]++[)\\]]++,?|[-+=|]{2,}+");

  private NumberHints() {}

  static Message of(Table table, Layout layout) {
    List<Row> arcs = table.arcs.stream().limit(ROWS).toList();
    Columns columns = layout.columns;
    long wordy =
        arcs.stream()
            .filter(row -> isWord(row, columns.source()) || isWord(row, columns.target()))
            .count();
    if (!columns.told() && ShardKinds.isVertexList(arcs)) {
      return Message.of("; if this is a list of vertices, give it to ", Remedy.VERTICES);
    } else if (2 * wordy < arcs.size()) {
      return Message.when(
          arcs.stream()
              .anyMatch(
                  row -> row.text(1).matches("\\[?[0-9]++[, ].*") || row.text(0).endsWith(":")),
          "; if each row is a node and its successors, give ",
          Remedy.FORMAT.with("ADJLIST"));
    } else if (layout.width() == 1) {
      return Message.of("; if something else separates the fields, give it to ", Remedy.SEPARATOR);
    }
    long numeric =
        IntStream.range(0, layout.width())
            .filter(
                column ->
                    !layout.isAttribute(column)
                        && arcs.stream().allMatch(row -> row.isDigits(column)))
            .count();
    if (numeric >= 2
        && !(columns.told()
            && arcs.stream()
                .anyMatch(row -> isWord(row, columns.source()) && isWord(row, columns.target())))) {
      return Message.of("; if the ids are in other columns, choose those with ", Remedy.COLUMNS);
    }
    boolean plain =
        table.separator == Row.BLANKS
            ? arcs.stream()
                .allMatch(
                    row ->
                        row.startsWith(2, "#%{")
                            || row.all(2, column -> Numbers.looksLikeOne(row, column)))
            : arcs.stream().map(Row::count).distinct().count() == 1;
    return columns.told() || plain
        ? Message.of("; if nodes are names, give ", Remedy.NAMES)
        : Message.of("; nodes may be names, but these rows do not show where each name ends");
  }

  private static boolean isWord(Row row, int column) {
    return !row.isEmpty(column)
        && !Numbers.looksLikeOne(row, column)
        && !Nulls.isOne(row, column)
        && !NO_NAME.matcher(row.text(column)).matches();
  }
}
