package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.text.internal.lines.Lines;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;

/** The fast path of an edge list: lines that start with bare digits, straight from the buffer. */
final class PlainLines {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PlainLines() {}

  /**
   * Takes lines up to the first that needs more care, or that is not all in the buffer.
   *
   * @param skipping whether a line may have further columns
   */
  static void read(Lines lines, byte separator, boolean skipping, Intake intake)
      throws IOException {
    boolean weighted = intake.settings.weighted;
    byte[] bytes = lines.bytes;
    byte alternative = separator == Row.BLANKS ? (byte) '\t' : separator;
    while (true) {
      int first = lines.position;
      int at = digitsEnd(bytes, first);
      if (at < 0 || (bytes[at] != separator && bytes[at] != alternative)) {
        return;
      }
      long source = value(bytes, first, at);
      first = at + 1;
      at = digitsEnd(bytes, first);
      if (at < 0) {
        return;
      }
      long target = value(bytes, first, at);
      long weight = 1;
      if (weighted) {
        first = at + 1;
        at = bytes[at] == separator || bytes[at] == alternative ? digitsEnd(bytes, first) : -1;
        if (at < 0) {
          return;
        }
        weight = value(bytes, first, at);
      }
      if (bytes[at] != '\n') {
        if (bytes[at] == separator || bytes[at] == alternative) {
          at++;
          while (skipping
              && bytes[at] != '\n'
              && bytes[at] != '\r'
              && bytes[at] != '"'
              && bytes[at] != 0) {
            at++;
          }
        }
        at += bytes[at] == '\r' ? 1 : 0;
        if (bytes[at] != '\n') {
          return;
        }
      }
      lines.position = at + 1;
      lines.number++;
      intake.arc(source, target, weighted ? BigDecimal.valueOf(weight) : BigDecimal.ONE, lines);
    }
  }

  /** Returns where a run of 1 to 18 digits ends, or -1. */
  private static int digitsEnd(byte[] bytes, int from) {
    long word = (long) WORDS.get(bytes, from);
    // A byte below '0' borrows, and one above '9' reaches 128; digits before it do neither.
    long others =
        ((word - 0x3030303030303030L) | (word + 0x4646464646464646L)) & 0x8080808080808080L;
    if (others != 0) {
      int digits = Long.numberOfTrailingZeros(others) >>> 3;
      return digits == 0 ? -1 : from + digits;
    }
    int at = from + Long.BYTES;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at - from > Numbers.SAFE_DIGITS ? -1 : at;
  }

  private static long value(byte[] bytes, int from, int to) {
    int digits = Math.min(Long.BYTES, to - from);
    // With the last digit in the top byte, each product joins neighbours: 1 + 1, 2 + 2, then 4 + 4.
    long value =
        ((long) WORDS.get(bytes, from) << (Long.SIZE - Byte.SIZE * digits)) & 0x0F0F0F0F0F0F0F0FL;
    value = ((value * (10 * 256 + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
    value = ((value * (100 * 65_536 + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
    value = (value * ((10_000L << 32) + 1)) >>> 32;
    for (int at = from + digits; at < to; at++) {
      value = value * 10 + (bytes[at] - '0');
    }
    return value;
  }
}
