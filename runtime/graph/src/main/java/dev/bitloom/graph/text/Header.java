package dev.bitloom.graph.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A row whose words say which columns hold the ends of an arc.
 *
 * @param weight the column that is called a weight or a count, or -1
 */
record Header(int source, int target, int weight) {
  private static final String KIND = "(node|vertex)?(id|name|url|host|index|page)?";
  private static final Pattern SOURCE =
      Pattern.compile("(source|src|from)" + KIND + "|start(id|node)|(node|id|vertex)1");
  private static final Pattern TARGET =
      Pattern.compile(
          "(target|tgt|dst|dest|destination|to)" + KIND + "|end(id|node)|(node|id|vertex)2");
  private static final Pattern WEIGHT = Pattern.compile("weight|count");

  static Optional<Header> of(Row row) {
    int source = find(row, SOURCE);
    int target = find(row, TARGET);
    // Far to the right, "from" and "to" are more likely to be dates.
    return source < 0
            || target < 0
            || (source > 1 && target > 1 && word(row, source).equals("from"))
        ? Optional.empty()
        : Optional.of(new Header(source, target, find(row, WEIGHT)));
  }

  private static int find(Row row, Pattern words) {
    for (int column = 0; column < row.count(); column++) {
      if (words.matcher(word(row, column)).matches()) {
        return column;
      }
    }
    return -1;
  }

  private static String word(Row row, int column) {
    return row.text(column).toLowerCase(Locale.ROOT).replaceAll("[\\p{Punct}\\s]", "");
  }
}
