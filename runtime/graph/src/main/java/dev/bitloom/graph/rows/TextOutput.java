package dev.bitloom.graph.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteOrder;

/** Buffered output of numbers and separators, with no allocation and no locale. */
public final class TextOutput implements Flushable {
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** What readers trim from a field that is not quoted. */
  private static final String PADDING = " \u00A0\u200B\uFEFF";

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  /** Writes to a stream, which stays the caller's to close. */
  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** Writes a number that is not negative, in decimal. */
  public TextOutput number(long value) throws IOException {
    if (value >= EIGHT_DIGITS) {
      return number(value / EIGHT_DIGITS).put(digits(value % EIGHT_DIGITS), 0);
    }
    long digits = digits(value);
    // The last digit stays even if it is 0.
    return put(digits, Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3);
  }

  /**
   * Returns eight digits, a byte for each and the first one lowest. Each step halves all groups at
   * once.
   */
  private static long digits(long value) {
    long fours = value / 10_000 | value % 10_000 << 32;
    // Below 10,000, x * 10,486 >> 20 is x / 100. Below 100, x * 103 >> 10 is x / 10.
    long hundreds = (fours * 10_486) >>> 20 & 0x0000007F0000007FL;
    long twos = hundreds | (fours - 100 * hundreds) << 16;
    long tens = (twos * 103) >>> 10 & 0x000F000F000F000FL;
    return tens | (twos - 10 * tens) << 8;
  }

  private TextOutput put(long digits, int skipped) throws IOException {
    makeRoom(Long.BYTES);
    WORD.set(buffer, size, (digits | 0x3030303030303030L) >>> (Byte.SIZE * skipped));
    size += Long.BYTES - skipped;
    return this;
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
