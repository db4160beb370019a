package dev.bitloom.graph.text.internal.lines;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The start of a text, by which formats know their files.
 *
 * @param comments the lines with # or % that come before any data
 * @param rows the other lines from the first with data on, blank ones included
 * @param whole whether that is all of the text
 */
public record Preview(List<String> comments, List<String> rows, boolean whole) {
  private static final int USUAL_BYTES = 1 << 20;
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_ROWS = 1 << 10;
  private static final Pattern BLANK = Pattern.compile("[\\s\\h\\x1A]*+");
  private static final Pattern COMMENT = Pattern.compile("[\\s\\h]*+[#%]");
  private static final Pattern NUMBERS = Pattern.compile("[0-9 \\t]*+");

  /** Looks further if comments and padding take up most of the usual bytes. */
  public static Preview of(Lines lines) throws IOException {
    for (int bytes = USUAL_BYTES; ; bytes *= 2) {
      Preview preview = of(lines.peek(bytes), lines.endsWithin(bytes));
      if (preview.whole
          || bytes == MAX_BYTES
          || preview.rows.size() == MAX_ROWS
          || preview.rows.stream().mapToInt(row -> row.strip().length()).sum() > USUAL_BYTES / 4) {
        return preview;
      }
    }
  }

  private static Preview of(String text, boolean whole) {
    // What is cut off should not leave half of a number.
    int end = whole ? text.length() : Math.max(text.lastIndexOf('\n'), text.lastIndexOf(' ')) + 1;
    List<String> comments = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    Iterator<String> all = text.substring(0, end == 0 ? text.length() : end).lines().iterator();
    while (all.hasNext() && rows.size() < MAX_ROWS) {
      String line = all.next().replace("\uFEFF", "");
      if (COMMENT.matcher(line).lookingAt()) {
        if (rows.isEmpty()) {
          comments.add(line);
        }
      } else if (!rows.isEmpty() || !BLANK.matcher(line).matches()) {
        rows.add(line);
      }
    }
    return new Preview(comments, rows, whole && !all.hasNext());
  }

  /** Returns the first line with data, without its padding; or nothing. */
  public String first() {
    return rows.isEmpty() ? "" : rows.get(0).replace('\u00A0', ' ').strip();
  }

  /** Returns the numbers in each row, or no rows if any holds something else. */
  public List<long[]> numbers() {
    List<long[]> numbers = new ArrayList<>();
    for (String row : rows) {
      if (!NUMBERS.matcher(row).matches()) {
        return List.of();
      }
      numbers.add(
          Arrays.stream(row.split("[ \\t]++", -1))
              .filter(field -> !field.isEmpty())
              .mapToLong(
                  field ->
                      field.length() > Numbers.SAFE_DIGITS ? Long.MAX_VALUE : Long.parseLong(field))
              .toArray());
    }
    return numbers;
  }
}
