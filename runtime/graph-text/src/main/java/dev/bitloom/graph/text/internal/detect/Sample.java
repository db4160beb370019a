package dev.bitloom.graph.text.internal.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Row;
import dev.bitloom.graph.text.internal.lines.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The start of a table, which is all that detection sees of it.
 *
 * @param texts the rows that are neither blank nor comments
 * @param numbers their lines
 * @param comments the first few comments above those rows, and then the last one
 * @param whole whether the rows are all that there are
 */
public record Sample(List<byte[]> texts, List<Long> numbers, List<String> comments, boolean whole) {
  static final int MAX_ROWS = 1 << 10;

  /** Twice the longest line. The lines stay in memory, to be read again. */
  static final int MAX_BYTES = 32 << 20;

  /** Past so many bytes, the sample takes only any stated header and a few more rows. */
  private static final int USUAL_BYTES = 1 << 20;

  /** The long line that used up those bytes may be a title, above a header and arcs. */
  private static final int LATE_ROWS = 4;

  private static final int MAX_COMMENTS = 32;
  private static final Pattern BLANK = Pattern.compile("[\\s\\h,;|\"]*+");

  /** Reads ahead, and goes back to before the first row. */
  public static Sample read(Lines lines, Settings settings) throws IOException {
    List<byte[]> texts = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    boolean more = true;
    int wanted = MAX_ROWS;
    lines.mark();
    while (texts.size() < wanted && lines.bytesSinceMark() < MAX_BYTES && more) {
      more = lines.next();
      boolean comment = more && (lines.isComment() || (!settings.names && lines.isQuotedComment()));
      if (more && !comment && !isBlank(lines, settings)) {
        texts.add(Arrays.copyOfRange(lines.bytes, lines.start, lines.end));
        numbers.add(lines.number);
      } else if (comment && texts.isEmpty()) {
        comments.subList(Math.min(comments.size(), MAX_COMMENTS), comments.size()).clear();
        comments.add(lines.text());
      }
      if (texts.isEmpty()
          && !(comment && settings.names)
          && lines.bytesSinceMark() > USUAL_BYTES / 2) {
        lines.mark();
      } else if (lines.bytesSinceMark() >= USUAL_BYTES) {
        wanted =
            Math.min(wanted, Math.max(texts.size(), settings.headerRows.orElse(0)) + LATE_ROWS);
      }
    }
    lines.reset();
    return new Sample(texts, numbers, comments, !more);
  }

  /** A row of empty cells is blank, but punctuation between tabs may be names. */
  private static boolean isBlank(Lines lines, Settings settings) {
    return BLANK.matcher(lines.text()).matches()
        && (!settings.names || settings.newRow().split(lines, (byte) '\t').filled() < 2);
  }

  /** Returns the fields of the first rows. */
  List<Row> split(int rows, byte separator, Settings settings) {
    return texts.stream()
        .limit(rows)
        .map(text -> settings.newRow().split(text, separator))
        .toList();
  }

  /** Returns the comment just above the first row, without its mark, in case it is a header. */
  Row caption(byte separator, Settings settings) {
    String last = comments.isEmpty() ? "" : comments.get(comments.size() - 1);
    return settings.newRow().split(last.replaceFirst("^[\\s#%]++", "").getBytes(UTF_8), separator);
  }

  /** Tells whether a comment starts with a pattern. */
  public boolean says(String pattern) {
    Pattern start = Pattern.compile(pattern);
    return comments.stream().anyMatch(line -> start.matcher(line).lookingAt());
  }
}
