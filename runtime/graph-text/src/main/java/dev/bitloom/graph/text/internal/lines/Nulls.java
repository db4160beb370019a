package dev.bitloom.graph.text.internal.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitloom.graph.internal.job.Remedy;
import java.util.Set;

/**
 * What databases, data frames and logs write for a missing value. In quotes it is an ordinary name.
 */
public final class Nulls {
  private static final Set<String> WORDS =
      Set.of(
          "\\N", "NULL", "null", "(null)", "None", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "-");
  private static final int LONGEST = 6;

  private Nulls() {}

  public static boolean isOne(Row row, int column) {
    return !row.isQuoted(column) && isOne(row.bytes, row.start(column), row.end(column));
  }

  private static boolean isOne(byte[] bytes, int from, int to) {
    // Each of the words but the dash has an N among its first two letters.
    return to > from
        && to - from <= LONGEST
        && (to - from == 1
            ? bytes[from] == '-'
            : (bytes[from] | ' ') == 'n' || (bytes[from + 1] | ' ') == 'n')
        && WORDS.contains(new String(bytes, from, to - from, ISO_8859_1));
  }

  /** Warns of the first one among the names in a file. */
  public static final class Watch {
    private final Lines lines;
    private final Notes notes;
    private boolean active;

    public Watch(Lines lines, Notes notes, boolean active) {
      this.lines = lines;
      this.notes = notes;
      this.active = active;
    }

    public void check(Row row, int column) {
      if (!row.isQuoted(column)) {
        check(row.bytes, row.start(column), row.end(column));
      }
    }

    public void check(byte[] bytes, int from, int to) {
      if (active && isOne(bytes, from, to)) {
        active = false;
        notes.warn(
            lines.place(),
            Lines.quoted(new String(bytes, from, to - from, ISO_8859_1)),
            " is read as the name of a node, but it may stand for a missing value. If so, remove such rows; if not, put it in double quotes, or list it in ",
            Remedy.VERTICES);
      }
    }
  }
}
