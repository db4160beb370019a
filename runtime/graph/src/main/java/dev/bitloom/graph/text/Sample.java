package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first rows of a table that are neither blank nor comments, and their separator. */
final class Sample {
  static final int MAX_ROWS = 64;

  /** Past so many bytes, the sample takes only any stated header and a few more rows. */
  private static final int USUAL_BYTES = 1 << 20;

  /** The long line that used up those bytes may be a title, above a header and arcs. */
  private static final int LATE_ROWS = 4;

  /** Twice the longest line. The lines stay in memory, to be read again. */
  static final int MAX_BYTES = 32 << 20;

  private static final byte[] SEPARATORS = {'\t', ';', ',', '|'};
  private static final Pattern BLANK = Pattern.compile("[\\s\\h,;|\"]*+");

  final List<Row> rows = new ArrayList<>();
  final List<Long> numbers = new ArrayList<>();
  final byte separator;

  /** Whether the rows are all that there are. */
  final boolean whole;

  /** The comment just above the first row, without its mark, in case it is a header. */
  final Row caption;

  private final Settings settings;
  private final List<byte[]> texts = new ArrayList<>();

  /** Reads ahead, and goes back to before the first row. */
  Sample(Lines lines, Settings settings) throws IOException {
    this.settings = settings;
    byte[] above = {};
    boolean more = true;
    int wanted = MAX_ROWS;
    lines.mark();
    while (texts.size() < wanted && lines.bytesSinceMark() < MAX_BYTES && more) {
      more = lines.next();
      boolean comment = more && (lines.isComment() || (!settings.names && lines.isQuotedComment()));
      if (more && !comment && !isBlank(lines)) {
        texts.add(Arrays.copyOfRange(lines.bytes, lines.start, lines.end));
        numbers.add(lines.number);
      } else if (comment && texts.isEmpty()) {
        above = lines.text().replaceFirst("^[\\s#%]++", "").getBytes(UTF_8);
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
    whole = !more;
    separator = settings.separator.isPresent() ? settings.separator.get() : chooseSeparator();
    texts.forEach(text -> rows.add(split(text, separator)));
    caption = split(above, separator);
  }

  /** A row of empty cells is blank, but punctuation between tabs may be names. */
  private boolean isBlank(Lines lines) {
    return BLANK.matcher(lines.text()).matches()
        && (!settings.names || settings.newRow().split(lines, (byte) '\t').filled() < 2);
  }

  private Row split(byte[] text, byte by) {
    return settings.newRow().split(text, 0, text.length, by);
  }

  /** Returns the rows as another separator splits them. */
  List<Row> splitBy(byte other) {
    return texts.stream().map(text -> split(text, other)).toList();
  }

  /** Returns where a row's source or target is, unless a header says otherwise. */
  private int end(Row row, int which) {
    int first = row.nextFilled(0);
    int stated = settings.columns.isEmpty() ? -1 : Columns.number(settings.columns.get(which));
    return stated >= 0 ? stated : which == 0 ? first : row.nextFilled(first + 1);
  }

  /** Returns how many of a row's two ends are numbers. */
  int numberedEnds(Row row) {
    return (int)
        IntStream.of(0, 1).filter(which -> Numbers.looksLikeOne(row, end(row, which))).count();
  }

  byte[] text(int row) {
    return texts.get(row);
  }

  /** Takes the separator under which most rows make sense. Names may hold spaces. */
  private byte chooseSeparator() {
    if (!texts.isEmpty()
        && settings.names
        && Layout.isVouchedFor(split(texts.get(0), (byte) '\t'))) {
      return '\t';
    }
    byte best = Row.BLANKS;
    int bestScore = 0;
    for (byte candidate : SEPARATORS) {
      int score = score(candidate);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    boolean settled = settings.names && bestScore >= 2 * texts.size();
    return !settled && score(Row.BLANKS) > bestScore ? Row.BLANKS : best;
  }

  private int score(byte candidate) {
    int score = 0;
    for (Row row : splitBy(candidate)) {
      if (row.count() >= 2 && !row.isIrregular()) {
        boolean fits = settings.names || numberedEnds(row) == 2;
        score += fits ? 4 : Header.isEvident(row) || hasNumber(row) ? 1 : 0;
      }
    }
    return score;
  }

  private static boolean hasNumber(Row row) {
    return IntStream.range(0, Math.min(row.count(), MAX_ROWS))
        .anyMatch(column -> Numbers.looksLikeOne(row, column));
  }

  /** Tells whether there are rows, and all have a number in a column. */
  static boolean isNumeric(List<Row> rows, int column) {
    return !rows.isEmpty() && rows.stream().allMatch(row -> Numbers.looksLikeOne(row, column));
  }

  /** Tells whether each row has a first field of its own. */
  static boolean startDistinctly(List<Row> rows) {
    return values(rows, 0).size() == rows.size();
  }

  /** Tells whether all rows start with plain numbers, and each step to the next passes a test. */
  static boolean startInSteps(List<Row> rows, LongPredicate step) {
    if (!rows.stream().allMatch(row -> row.isDigits(0) && row.end(0) <= Numbers.SAFE_DIGITS)) {
      return false;
    }
    long[] firsts = rows.stream().mapToLong(row -> Long.parseLong(row.text(0))).toArray();
    return IntStream.range(1, firsts.length).allMatch(i -> step.test(firsts[i] - firsts[i - 1]));
  }

  /** Returns the distinct fields of a column. */
  static Set<String> values(List<Row> rows, int column) {
    return rows.stream()
        .filter(row -> !row.isEmpty(column))
        .map(row -> row.text(column))
        .collect(Collectors.toSet());
  }
}
