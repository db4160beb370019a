package dev.bitloom.graph.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first rows of an edge list that are neither blank nor comments, and their separator. */
final class Sample {
  private static final int MAX_ROWS = 64;
  private static final int MAX_BYTES = 1 << 20;
  private static final byte[] SEPARATORS = {'\t', ';', ',', '|'};

  final List<Row> rows = new ArrayList<>();
  final List<Long> numbers = new ArrayList<>();
  final byte separator;

  private final List<byte[]> texts = new ArrayList<>();

  /** Reads ahead, and goes back to before the first line that could be an arc. */
  Sample(Lines lines, boolean names) throws IOException {
    lines.mark();
    boolean opening = true;
    while (texts.size() < MAX_ROWS && lines.bytesSinceMark() < MAX_BYTES && lines.next()) {
      String text = lines.text();
      boolean blank = text.matches("[\\s\\h,;|\"]*+");
      boolean comment = lines.isComment() || (!names && lines.isQuotedComment());
      if (!blank && !comment) {
        texts.add(Arrays.copyOfRange(lines.bytes, lines.start, lines.end));
        numbers.add(lines.number);
      }
      opening &= blank || (comment && !(names && mayBeName(lines)));
      if (opening) {
        lines.mark();
      }
    }
    lines.reset();
    separator = chooseSeparator(names);
    texts.forEach(text -> rows.add(new Row().split(text, 0, text.length, separator)));
  }

  /** Tells whether a comment's mark runs on into a word, as a hashtag's does. */
  static boolean mayBeName(Lines comment) {
    int after = comment.indent() + 1;
    return after < comment.end && " \t#%".indexOf(comment.bytes[after]) < 0;
  }

  /** Tells whether a row starts with two numbers. */
  static boolean isArc(Row row) {
    int first = row.nextFilled(0);
    return Numbers.looksLikeOne(row, first) && Numbers.looksLikeOne(row, row.nextFilled(first + 1));
  }

  byte[] text(int row) {
    return texts.get(row);
  }

  /** Takes the separator under which most rows make sense. Names may hold spaces. */
  private byte chooseSeparator(boolean names) {
    byte best = Row.BLANKS;
    int bestScore = 0;
    for (byte candidate : SEPARATORS) {
      int score = score(candidate, names);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    boolean settled = names && bestScore >= 2 * texts.size();
    return !settled && score(Row.BLANKS, names) > bestScore ? Row.BLANKS : best;
  }

  private int score(byte candidate, boolean names) {
    Row row = new Row();
    int score = 0;
    for (byte[] text : texts) {
      row.split(text, 0, text.length, candidate);
      if (row.count() >= 2 && !row.isIrregular()) {
        boolean fits = names || isArc(row);
        score += fits ? 4 : Header.of(row).isPresent() || hasNumber(row) ? 1 : 0;
      }
    }
    return score;
  }

  private static boolean hasNumber(Row row) {
    for (int column = 0; column < Math.min(row.count(), MAX_ROWS); column++) {
      if (Numbers.looksLikeOne(row, column)) {
        return true;
      }
    }
    return false;
  }
}
