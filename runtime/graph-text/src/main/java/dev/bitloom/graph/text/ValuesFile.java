package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/**
 * Reads a text with one integer on each line. Comments and blank lines are passed over, and so is a
 * header, with a warning.
 */
public final class ValuesFile {
  private static final int MAX_HEADER_ROWS = 10;

  private ValuesFile() {}

  /**
   * Hands each value to an action, which may refuse it with an {@link IllegalArgumentException}.
   * The stream stays open.
   *
   * @param name what messages call the text
   * @throws MalformedDataException naming the line, if it is not one integer or is refused; or if
   *     there are no values
   */
  public static void read(InputStream in, String name, LongConsumer action, Progress progress)
      throws IOException {
    Lines.read(in, name, progress, lines -> read(lines, action, progress));
  }

  private static void read(Lines lines, LongConsumer action, Progress progress) throws IOException {
    Row row = new Row();
    int headerRows = 0;
    boolean any = false;
    while (lines.next()) {
      lines.dropEmptyCells();
      if (lines.isComment()
          || lines.isQuotedComment()
          || row.split(lines, Row.BLANKS).filled() == 0) {
        continue;
      } else if (!any && isHeader(row) && headerRows++ < MAX_HEADER_ROWS) {
        progress.warn(
            lines.place(lines.number)
                + ": "
                + Lines.quoted(lines.text())
                + " is taken for a header");
        continue;
      }
      accept(valueOf(row, lines), action, lines);
      any = true;
    }
    if (!any) {
      throw lines.error("there are no values; give one integer on each line");
    }
  }

  private static boolean isHeader(Row row) {
    return !row.text(0).matches("[^\\p{L}]*\\p{N}.*");
  }

  private static long valueOf(Row row, Lines lines) {
    boolean several = row.count() > 1 && !row.text(1).startsWith("#");
    for (int at = row.start(0); at < row.end(0); at++) {
      several |= row.bytes[at] == ',' || row.bytes[at] == ';' || row.bytes[at] == '|';
    }
    if (several) {
      throw lines.error(
          "a line must hold one integer, with no other columns and no separators, not "
              + Lines.quoted(lines.text()));
    }
    return Numbers.parseSigned(row, 0, "value", lines);
  }

  private static void accept(long value, LongConsumer action, Lines lines) {
    try {
      action.accept(value);
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }
}
