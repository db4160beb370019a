package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Advice;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where an edge list's rows hold what, counting from 0.
 *
 * @param told whether the user or a header chose the ends. If not, they are the first two columns
 *     in use
 */
public record Columns(int source, int target, int weight, boolean told) {
  /** Returns the column that the user has given by its number, or -1 for a name. */
  static int number(String column) {
    return column.matches("[0-9]{1,9}") ? Integer.parseInt(column) - 1 : -1;
  }

  /** Returns the column that the user means, or -1 if the header has none of that name. */
  static int find(String column, Row header, int shift) {
    if (number(column) >= 0) {
      return number(column);
    }
    return Stream.<Predicate<String>>of(column::equals, column::equalsIgnoreCase)
        .flatMapToInt(
            same -> IntStream.range(0, header.count()).filter(i -> same.test(header.text(i))))
        .map(found -> found + shift)
        .findFirst()
        .orElse(-1);
  }

  /** Tells whether the user has named any column, and a row has all those names. */
  static boolean areNamedIn(Row row, List<String> stated) {
    return stated.stream().anyMatch(column -> number(column) < 0)
        && stated.stream().allMatch(column -> find(column, row, 0) >= 0);
  }

  /** Returns what to tell a user who has named a column that a row does not have. */
  static Message notFound(String column, Row row, Remedy option) {
    return Message.of(
        "no column is headed ",
        Lines.quoted(column),
        " among ",
        Lines.quoted(String.join(", ", row.fields())),
        "; give other names or numbers to ",
        option);
  }

  /** Returns the option that chooses these columns. */
  public Advice asOption(boolean weighted) {
    return weighted
        ? Remedy.COLUMNS.with(source + 1, target + 1, weight + 1)
        : Remedy.COLUMNS.with(source + 1, target + 1);
  }

  public boolean areUsual(boolean weighted) {
    return source == 0 && target == 1 && (!weighted || weight == 2);
  }
}
