package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A line's fields, without their padding and their quotes. A field past the last is empty. */
final class Row {
  /** As a separator, this stands for any run of spaces and tabs. */
  static final byte BLANKS = ' ';

  /** All fields, one after the other. */
  byte[] bytes = new byte[256];

  private final IntArrayList ends = new IntArrayList();
  private int size;
  private int filled;
  private boolean unclosed;
  private boolean irregular;

  Row split(Lines lines, byte separator) {
    return split(lines.bytes, lines.start, lines.end, separator);
  }

  Row split(byte[] line, int from, int to, byte separator) {
    bytes = ByteArrays.grow(bytes, to - from, 0);
    ends.clear();
    size = 0;
    filled = 0;
    unclosed = false;
    irregular = false;
    int at = from;
    do {
      at = skipPadding(line, at, to, separator);
      if (at == to && separator == BLANKS) {
        break;
      }
      int first = size;
      int after = at < to && line[at] == '"' ? quoted(line, at, to, separator) : -1;
      if (after < 0) {
        size = first;
        after = plain(line, at, to, separator);
      }
      ends.add(size);
      filled += size > first ? 1 : 0;
      at = after + 1;
    } while (at <= to);
    return this;
  }

  /** Copies a quoted field and returns where its separator is, or -1 if it is not one after all. */
  private int quoted(byte[] line, int from, int to, byte separator) {
    for (int at = from + 1; at < to; at++) {
      if (line[at] == '"' && (++at == to || line[at] != '"')) {
        int after = separator == BLANKS ? at : skipPadding(line, at, to, separator);
        if (after == to || separates(line[after], separator)) {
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
    while (after < to && !separates(line[after], separator)) {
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

  private static boolean separates(byte value, byte separator) {
    return value == separator || (separator == BLANKS && value == '\t');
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

  int count() {
    return ends.size();
  }

  /** Returns how many fields are not empty. */
  int filled() {
    return filled;
  }

  /** Returns the first column from one on that is not empty, or one past the last. */
  int nextFilled(int from) {
    int column = from;
    while (column < count() && isEmpty(column)) {
      column++;
    }
    return column;
  }

  boolean hasOpenQuote() {
    return unclosed;
  }

  /** Tells whether text follows the closing quote of one of the first two fields. */
  boolean isIrregular() {
    return irregular;
  }

  int start(int column) {
    return column == 0 ? 0 : end(column - 1);
  }

  int end(int column) {
    return column < count() ? ends.getInt(column) : size;
  }

  boolean isEmpty(int column) {
    return start(column) == end(column);
  }

  String text(int column) {
    return new String(bytes, start(column), end(column) - start(column), UTF_8);
  }
}
