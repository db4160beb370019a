package dev.bitloom.graph.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;

/** Buffered output of numbers and separators, with no allocation and no locale. */
public final class TextOutput implements Flushable {
  private static final int MAX_DIGITS = 19;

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
    makeRoom(MAX_DIGITS);
    int digits = 1;
    for (long bound = 10; digits < MAX_DIGITS && value >= bound; bound *= 10) {
      digits++;
    }
    long rest = value;
    for (int at = size + digits - 1; at >= size; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += digits;
    return this;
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
    boolean plain =
        !text.isEmpty()
            && ("#%" + PADDING).indexOf(text.charAt(0)) < 0
            && PADDING.indexOf(text.charAt(text.length() - 1)) < 0
            && text.indexOf('"') < 0
            && text.indexOf('\t') < 0
            && text.indexOf(separator) < 0;
    return text(plain ? text : '"' + text.replace("\"", "\"\"") + '"');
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
