package dev.bitloom.graph.text.internal.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.NameRules;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A line's fields, without their padding and their quotes. A field past the last is empty. */
public final class Row {
  /** As a separator, this stands for any run of spaces and tabs. */
  public static final byte BLANKS = ' ';

  /** All fields, one after the other. */
  public byte[] bytes = new byte[256];

  private final IntArrayList ends = new IntArrayList();
  private int size;
  private int filled;
  private boolean unclosed;
  private boolean irregular;
  private final boolean quotes;
  private final byte[] longSeparator;

  /** The bytes of the separator that is in use. */
  private int step;

  /** A bit for each of the first 64 fields that was in quotes. */
  private long quoted;

  public Row() {
    this(true);
  }

  /** Takes whether double quotes enclose fields. If not, they are data. */
  public Row(boolean quotes) {
    this(quotes, new byte[0]);
  }

  /** Also takes the bytes that a separator stands for, if it is the first of them. */
  Row(boolean quotes, byte[] longSeparator) {
    this.quotes = quotes;
    this.longSeparator = longSeparator;
  }

  public Row split(byte[] line, byte separator) {
    return split(line, 0, line.length, separator);
  }

  public Row split(Lines lines, byte separator) {
    return split(lines.bytes, lines.start, lines.end, separator);
  }

  public Row split(byte[] line, int from, int to, byte separator) {
    bytes = ByteArrays.grow(bytes, to - from, 0);
    ends.clear();
    size = 0;
    filled = 0;
    unclosed = false;
    irregular = false;
    quoted = 0;
    step = longSeparator.length > 0 && longSeparator[0] == separator ? longSeparator.length : 1;
    int at = from;
    do {
      at = skipPadding(line, at, to, separator);
      if (at == to && separator == BLANKS) {
        break;
      }
      int first = size;
      int after = quotes && at < to && line[at] == '"' ? quoted(line, at, to, separator) : -1;
      if (after < 0) {
        size = first;
        after = plain(line, at, to, separator);
      } else if (ends.size() < Long.SIZE) {
        quoted |= 1L << ends.size();
      }
      ends.add(size);
      filled += size > first ? 1 : 0;
      at = after + step;
    } while (at <= to);
    return this;
  }

  /** Copies a quoted field and returns where its separator is, or -1 if it is not one after all. */
  private int quoted(byte[] line, int from, int to, byte separator) {
    for (int at = from + 1; at < to; at++) {
      if (line[at] == '"' && (++at == to || line[at] != '"')) {
        int after = separator == BLANKS ? at : skipPadding(line, at, to, separator);
        if (after == to || separates(line, after, to, separator)) {
          return after;
        }
        irregular |= ends.size() < 2;
        return -1;
      }
      bytes[size++] = line[at];
    }
    unclosed = true;
    return -1;
  }

  private int plain(byte[] line, int from, int to, byte separator) {
    int after = from;
    while (after < to && !separates(line, after, to, separator)) {
      after++;
    }
    int last = after;
    for (int width = 1; width <= 3 && last - width >= from; width++) {
      if (padding(line, last - width, last) == width) {
        last -= width;
        width = 0;
      }
    }
    System.arraycopy(line, from, bytes, size, last - from);
    size += last - from;
    return after;
  }

  private boolean separates(byte[] line, int at, int to, byte separator) {
    return line[at] == separator
        ? step == 1 || Arrays.equals(line, at, Math.min(to, at + step), longSeparator, 0, step)
        : separator == BLANKS && line[at] == '\t';
  }

  private static int skipPadding(byte[] line, int from, int to, byte separator) {
    int at = from;
    while (at < to && (separator == BLANKS || line[at] != separator) && padding(line, at, to) > 0) {
      at += padding(line, at, to);
    }
    return at;
  }

  /** Returns the bytes of a space, tab, no-break space, zero-width space or byte-order mark. */
  private static int padding(byte[] line, int at, int to) {
    if (line[at] >= 0) {
      return line[at] == ' ' || line[at] == '\t' ? 1 : 0;
    }
    int two = to - at < 2 ? 0 : (line[at] & 0xFF) << 8 | (line[at + 1] & 0xFF);
    int three = to - at < 3 ? 0 : two << 8 | (line[at + 2] & 0xFF);
    return two == 0xC2A0 ? 2 : three == 0xE2808B || three == 0xEFBBBF ? 3 : 0;
  }

  public int count() {
    return ends.size();
  }

  /** Returns how many fields are not empty. */
  public int filled() {
    return filled;
  }

  /** Returns the first column from one on that is not empty, or one past the last. */
  public int nextFilled(int from) {
    int column = from;
    while (column < count() && isEmpty(column)) {
      column++;
    }
    return column;
  }

  public boolean isQuoted(int column) {
    return column < Long.SIZE && (quoted >>> column & 1) != 0;
  }

  /** Tells whether a field is in quotes that a tab-separated file does not need. */
  public boolean isNeedlesslyQuoted(int column) {
    return isQuoted(column) && !TextOutput.needsQuotes(text(column), '\t');
  }

  /** Tells whether a field starts with one of some ASCII characters, and not with a quote. */
  public boolean startsWith(int column, String characters) {
    return !isEmpty(column) && !isQuoted(column) && characters.indexOf(bytes[start(column)]) >= 0;
  }

  public long hash(int column) {
    long hash = 0;
    for (int at = start(column); at < end(column); at++) {
      hash = HashCommon.mix(hash + bytes[at]);
    }
    return hash;
  }

  public boolean isDigits(int column) {
    for (int at = start(column); at < end(column); at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return false;
      }
    }
    return !isEmpty(column);
  }

  /**
   * Checks that a field can be a node's name.
   *
   * @param what is what messages call the field
   */
  public void checkName(int column, String what, Lines lines) {
    String problem = "holds a control character; if that is meant, put it in double quotes";
    try {
      if (NameRules.check(bytes, start(column), end(column)) || isQuoted(column)) {
        return;
      }
    } catch (IllegalArgumentException e) {
      problem = "is refused, as " + e.getMessage();
    }
    boolean encoding =
        text(column).chars().anyMatch(unit -> unit == '\uFFFD' || (unit >= 0x80 && unit < 0xA0));
    throw lines.error(
        "the " + what + " " + Lines.quoted(text(column)) + " " + problem,
        Message.when(
            encoding,
            "; state the file's encoding, as with ",
            Remedy.ENCODING.with("windows-1252")));
  }

  public boolean hasOpenQuote() {
    return unclosed;
  }

  /** Tells whether text follows the closing quote of one of the first two fields. */
  public boolean isIrregular() {
    return irregular;
  }

  public int start(int column) {
    return column == 0 ? 0 : end(column - 1);
  }

  public int end(int column) {
    return column < count() ? ends.getInt(column) : size;
  }

  public boolean isEmpty(int column) {
    return start(column) == end(column);
  }

  public String text(int column) {
    return new String(bytes, start(column), end(column) - start(column), UTF_8);
  }

  public List<String> fields() {
    return IntStream.range(0, count()).mapToObj(this::text).toList();
  }

  /** Tells whether any column from one on passes a test. */
  public boolean any(int from, IntPredicate column) {
    return IntStream.range(from, count()).anyMatch(column);
  }

  /** Tells whether all columns from one on pass a test. */
  public boolean all(int from, IntPredicate column) {
    return IntStream.range(from, count()).allMatch(column);
  }
}
