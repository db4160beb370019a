package dev.bitloom.graph.files;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;

/** Buffered output of numbers and separators, with no allocation and no locale. */
public final class TextOutput implements Flushable {
  private static final int MAX_DIGITS = 19;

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
