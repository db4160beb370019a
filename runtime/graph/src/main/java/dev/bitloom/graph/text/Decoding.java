package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.MalformedDataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;

/** Turns a file as it was saved into UTF-8, going by its first bytes. */
final class Decoding {
  private static final int SAMPLE_BYTES = 32;
  private static final int MAX_GZIP_DEPTH = 4;
  private static final String PIPE = "; unpack it into a pipe, and give - as the input";

  /** Patterns for first bytes, of which at most one matches, and what they mean. */
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\\x03\\x04", "this is a zip archive or a spreadsheet; unzip it, or save it as CSV",
          "\\xD0\\xCF\\x11\\xE0", "this is a spreadsheet; save it as CSV",
          "BZh[1-9]1AY", "this is bzip2 data" + PIPE,
          "\\xFD7zXZ", "this is xz data" + PIPE,
          "\\x28\\xB5\\x2F\\xFD", "this is zstd data" + PIPE,
          "BLCSR\\n", "this is binary CSR, which is only written; export arcs instead",
          "version https://git-lfs", "this is a Git LFS pointer, not the data; run `git lfs pull`",
          "(?i)\\s*(<!doctype html|<html[ >]|<\\?xml )",
              "this is an HTML or XML page, not the data; download the raw file again");

  private Decoding() {}

  static InputStream toUtf8(InputStream raw, String name) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, SAMPLE_BYTES);
    String start = peek(in);
    for (int depth = 0; depth < MAX_GZIP_DEPTH && start.startsWith("\u001F\u008B"); depth++) {
      in = new PushbackInputStream(new Gunzip(in), SAMPLE_BYTES);
      start = peek(in);
    }
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (start.matches("(?s)" + kind.getKey() + ".*")) {
        throw new MalformedDataException(name, kind.getValue());
      }
    }
    Optional<Charset> wide = wideCharset(start);
    return wide.isEmpty() ? in : new Recoder(new InputStreamReader(in, wide.get().newDecoder()));
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(SAMPLE_BYTES);
    in.unread(start);
    return new String(start, ISO_8859_1);
  }

  /** Goes by the byte-order mark, or else by the zeros beside a first character in ASCII. */
  private static Optional<Charset> wideCharset(String start) {
    if (start.matches("(?s)(\\xFF\\xFE|[^\\x00]\\x00)\\x00\\x00.*")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (start.matches("(?s)\\x00\\x00(\\xFE\\xFF|\\x00[\\t-~]).*")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (start.matches("(?s)(\\xFF\\xFE|[\\t-~]\\x00).*")) {
      return Optional.of(UTF_16LE);
    }
    return start.matches("(?s)(\\xFE\\xFF|\\x00[\\t-~]).*")
        ? Optional.of(UTF_16BE)
        : Optional.empty();
  }

  private static final class Recoder extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 12];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Recoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(most, bytes.remaining());
      bytes.get(into, from, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!bytes.hasRemaining()) {
        int count = Math.max(0, reader.read(chars, 0, chars.length - 1));
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) reader.read();
        }
        bytes = UTF_8.newEncoder().encode(CharBuffer.wrap(chars, 0, count));
      }
      return bytes.hasRemaining();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
