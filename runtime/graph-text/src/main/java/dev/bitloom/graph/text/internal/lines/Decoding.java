package dev.bitloom.graph.text.internal.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.unpack.BulkInput;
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
  private static final int SAMPLE_BYTES = 256;
  private static final String AS_TEXT = "; save its arcs as an edge list";

  /** Patterns for first bytes, of which at most one matches, and what they mean. */
  private static final Map<String, Object> NOT_TEXT =
      Map.of(
          "\\xD0\\xCF\\x11\\xE0",
          "this is a spreadsheet; save it as CSV",
          "PAR1([\\x00-\\x08\\x15\\x19]|$)",
          "this is a Parquet file; pipe it in through DuckDB, as docs/python.md shows, or use Bitloom's Spark connector",
          "ORC[\\x00-\\x08\\n\\x11]|Obj\\x01|ARROW1\\x00",
          "this is an ORC, Avro or Arrow file; read it with Spark, and write the graph with Bitloom's Spark connector",
          "7z\\xBC\\xAF|Rar!\\x1A|\\x04\\x22\\x4D\\x18|\\x1F\\x9D|\\xFF\\x06\\x00\\x00sNaPpY",
          "this is 7z, RAR, LZ4, compress or Snappy data; unpack it into a pipe, and read that",
          "\\x93NUMPY|\\x89HDF|MATLAB [0-9.]+ MAT|SQLite format 3",
          "this is a file of NumPy, HDF5, MATLAB or SQLite" + AS_TEXT,
          "BLCSR\\n",
          Message.of("this is binary CSR; give ", Remedy.FORMAT.with("CSR")),
          "version https://git-lfs",
          "this is a Git LFS pointer, not the data; run `git lfs pull`",
          "(?i)(\\xEF\\xBB\\xBF)?\\s*(<\\?xml [^>]*>\\s*)?(<!--.*-->\\s*)?<(graphml|gexf)[\\s>]",
          "this is GraphML or GEXF" + AS_TEXT,
          "(?i)(?!.*<(graphml|gexf)[\\s>])(\\xEF\\xBB\\xBF)?\\s*(<!doctype html|<html[ >]|<\\?xml )",
          "this is an HTML or XML page, not the data; download the raw file again");

  private Decoding() {}

  /** A byte-order mark counts for more than a stated encoding. */
  static InputStream toUtf8(InputStream raw, String name, Optional<Charset> stated)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, SAMPLE_BYTES);
    String start = peek(in);
    for (Map.Entry<String, Object> kind : NOT_TEXT.entrySet()) {
      if (start.matches("(?s)(" + kind.getKey() + ").*")) {
        throw Message.malformed(name, kind.getValue());
      }
    }
    boolean marked = start.matches("(?s)(\\xEF\\xBB\\xBF|\\xFF\\xFE|(\\x00\\x00)?\\xFE\\xFF).*");
    Optional<Charset> charset = marked || stated.isEmpty() ? wideCharset(start) : stated;
    return charset.isEmpty() || charset.get().equals(UTF_8)
        ? in
        : new Recoder(new InputStreamReader(in, charset.get().newDecoder()));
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

  private static final class Recoder extends BulkInput {
    private final Reader reader;
    private final char[] chars = new char[1 << 12];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Recoder(Reader reader) {
      this.reader = reader;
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
  }
}
