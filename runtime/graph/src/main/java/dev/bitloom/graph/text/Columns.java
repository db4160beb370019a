package dev.bitloom.graph.text;

import dev.bitloom.graph.message.Remedy;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where an edge list's rows hold what, counting from 0.
 *
 * @param told whether the user or a header chose the ends. If not, they are the first two columns
 *     in use
 */
record Columns(int source, int target, int weight, boolean told) {
  /** Returns the column that the user has given by its number, or -1 for a name. */
  static int number(String column) {
    return column.matches("[0-9]{1,9}") ? Integer.parseInt(column) - 1 : -1;
  }

  /** Returns the column that the user means, or -1 if the header has none of that name. */
  static int find(String column, Row header, int shift) {
    if (number(column) >= 0) {
      return number(column);
    }
    for (Predicate<String> same :
        List.<Predicate<String>>of(column::equals, column::equalsIgnoreCase)) {
      for (int i = 0; i < header.count(); i++) {
        if (same.test(header.text(i))) {
          return i + shift;
        }
      }
    }
    return -1;
  }

  Columns further() {
    return new Columns(source + 1, target + 1, weight + 1, told);
  }

  /** Returns the option that chooses these columns. */
  String asOption(boolean weighted) {
    return Remedy.COLUMNS.with(
        (source + 1) + "," + (target + 1) + (weighted ? "," + (weight + 1) : ""));
  }

  boolean uses(int column, boolean weighted) {
    return column == source || column == target || (weighted && column == weight);
  }

  boolean areUsual(boolean weighted) {
    return source == 0 && target == 1 && (!weighted || weight == 2);
  }
}
