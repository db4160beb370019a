package dev.bitloom.graph.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Buffered output of numbers and separators, with no allocation and no locale. */
public final class TextOutput implements Flushable {
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030303030303030L;
  private static final int[] FOUR_DIGITS =
      IntStream.range(0, 10_000)
          .map(i -> i / 1000 | i / 100 % 10 << 8 | i / 10 % 10 << 16 | i % 10 << 24)
          .toArray();
  private static final int CAPACITY = 1 << 16;

  /** Two numbers of 19 digits, what follows each, and what a store of a word may overwrite. */
  private static final int MAX_PAIR_BYTES = 2 * 20 + Long.BYTES;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** What readers trim from a field that is not quoted. */
  private static final String PADDING = " \u00A0\u200B\uFEFF";

  private final OutputStream out;
  private final byte[] buffer = new byte[CAPACITY];
  private int size;

  /** Writes to a stream, which stays the caller's to close. */
  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** Writes a number that is not negative, in decimal. */
  public TextOutput number(long value) throws IOException {
    if (value >= EIGHT_DIGITS) {
      number(value / EIGHT_DIGITS).makeRoom(Long.BYTES);
      WORD.set(buffer, size, digits(value % EIGHT_DIGITS) | ZEROS);
      size += Long.BYTES;
      return this;
    }
    makeRoom(Long.BYTES);
    size = put(buffer, size, value);
    return this;
  }

  /**
   * Writes a line for each index in a range of two arrays, with a base added to both numbers. It is
   * quickest where first numbers repeat.
   */
  public void pairs(long[] firsts, long[] seconds, int from, int to, int base, char separator)
      throws IOException {
    for (int i = from; i < to; ) {
      long first = firsts[i];
      makeRoom(MAX_PAIR_BYTES);
      int start = size;
      number(first + base).character(separator);
      int length = size - start;
      long head = (long) WORD.get(buffer, start);
      long rest = (long) WORD.get(buffer, start + Long.BYTES);
      int at = size;
      byte[] buffer = this.buffer;
      while (true) {
        long second = seconds[i] + base;
        if (second < EIGHT_DIGITS) {
          at = put(buffer, at, second);
        } else {
          size = at;
          at = number(second).size;
        }
        buffer[at++] = '\n';
        if (++i == to
            || firsts[i] != first
            || length > 2 * Long.BYTES
            || at > CAPACITY - MAX_PAIR_BYTES) {
          break;
        }
        WORD.set(buffer, at, head);
        WORD.set(buffer, at + Long.BYTES, rest);
        at += length;
      }
      size = at;
    }
  }

  /** Returns a number's eight digits, a byte for each and the first one lowest. */
  private static long digits(long value) {
    // Below 10^8, this is the quotient by 10,000.
    int high = (int) ((value * 109_951_163) >>> 40);
    return FOUR_DIGITS[high] | (long) FOUR_DIGITS[(int) value - 10_000 * high] << Integer.SIZE;
  }

  /** Puts a number of up to eight digits, and returns where it ends. */
  private static int put(byte[] into, int at, long value) {
    long digits = digits(value);
    // The last digit stays even if it is 0.
    int skippedBits = Long.numberOfTrailingZeros(digits | 1L << 56) & -Byte.SIZE;
    WORD.set(into, at, (digits | ZEROS) >>> skippedBits);
    return at + Long.BYTES - (skippedBits >>> 3);
  }

  /** Writes a number that is not negative, with all the digits that it takes to read it back. */
  public TextOutput exactly(double value) throws IOException {
    return text(Double.toString(value));
  }

  /** Writes a number that is not negative, rounded to this many decimals. */
  public TextOutput rounded(double value, int decimals) throws IOException {
    double scaled = value * Math.pow(10, decimals);
    if (scaled >= 0x1p52 || decimals == 0) {
      return text(new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString());
    }
    String digits = Long.toString(Math.round(scaled));
    String padded = "0".repeat(Math.max(0, decimals + 1 - digits.length())) + digits;
    int point = padded.length() - decimals;
    return text(padded.substring(0, point)).character('.').text(padded.substring(point));
  }

  /** Writes an ASCII character. */
  public TextOutput character(char character) throws IOException {
    makeRoom(1);
    buffer[size++] = (byte) character;
    return this;
  }

  /** Writes any text, in UTF-8. */
  public TextOutput text(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    makeRoom(bytes.length);
    if (bytes.length > buffer.length) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
    return this;
  }

  /** Writes a field of a row, in double quotes if it would not otherwise read back the same. */
  public TextOutput field(String text, char separator) throws IOException {
    return needsQuotes(text, separator) ? quoted(text) : text(text);
  }

  /** Writes a field in double quotes. */
  public TextOutput quoted(String text) throws IOException {
    return text('"' + text.replace("\"", "\"\"") + '"');
  }

  /** Tells whether a field reads back the same only in double quotes. */
  public static boolean needsQuotes(String text, char separator) {
    boolean needed =
        text.isEmpty()
            || ("#%" + PADDING).indexOf(text.charAt(0)) >= 0
            || PADDING.indexOf(text.charAt(text.length() - 1)) >= 0;
    for (int i = 0; i < text.length() && !needed; i++) {
      char next = text.charAt(i);
      needed = next == '"' || next == separator || Character.isISOControl(next);
    }
    return needed;
  }

  private void makeRoom(int bytes) throws IOException {
    if (size > buffer.length - bytes) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }
}
