package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.spill.NameRules;
import dev.bitloom.graph.text.internal.detect.Table;
import dev.bitloom.graph.text.internal.lines.Lines;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The fast path of an edge list of names: lines of two words in ASCII, straight from the buffer.
 */
public final class PlainNames {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = 0x8080808080808080L;

  private PlainNames() {}

  /** Takes the arcs. */
  @FunctionalInterface
  public interface Sink {
    /** Takes an arc between two names that need no check, and that one byte separates. */
    void arc(byte[] bytes, int from, int middle, int to) throws IOException;
  }

  /** Takes lines up to the first that needs more care, or that is not all in the buffer. */
  static void read(Lines lines, Table table, Remarks remarks, Sink sink) throws IOException {
    byte[] bytes = lines.bytes;
    byte separator = table.separator;
    byte[] header = table.headerText;
    while (true) {
      int source = lines.position;
      int middle = wordEnd(bytes, source, separator);
      if (middle == source
          || bytes[middle] != separator
          || bytes[source] == '#'
          || bytes[source] == '%') {
        return;
      }
      int end = wordEnd(bytes, middle + 1, separator);
      int last = end + (bytes[end] == '\r' ? 1 : 0);
      if (end == middle + 1
          || bytes[last] != '\n'
          || end - source > NameRules.MAX_BYTES
          || (end - source == header.length
              && Arrays.equals(bytes, source, end, header, 0, header.length))) {
        return;
      }
      lines.position = last + 1;
      lines.number++;
      remarks.names(bytes, source, middle, end);
      sink.arc(bytes, source, middle, end);
    }
  }

  /** Returns where the first separator, quote, space or byte that is not printable ASCII is. */
  private static int wordEnd(byte[] bytes, int from, byte separator) {
    for (int at = from; ; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      // Each term sets the top bit of the first byte that it looks for, and of none before it.
      long found =
          ((word - ONES * '!')
                  | (word + ONES)
                  | word
                  | ((word ^ (ONES * '"')) - ONES)
                  | ((word ^ (ONES * separator)) - ONES))
              & TOPS;
      if (found != 0) {
        return at + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
  }
}
