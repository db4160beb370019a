package dev.bitloom.graph.text.internal.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.unpack.DamagedContainerException;
import dev.bitloom.graph.text.internal.unpack.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The lines of a text, as UTF-8 bytes in a buffer. A line ends with LF, CRLF, CR or the text.
 *
 * <p>A fast reader may take whole lines from {@link #position} itself, and count them. The byte at
 * the limit is 0, which is in no line, so such a reader needs no other test for the end. It may
 * load a word there.
 */
public final class Lines extends Position {
  private static final int DEFAULT_LONGEST = 16 << 20;

  /** The limit in formats where a line holds all of a node's successors. */
  public static final int LONGEST_LIST = 1 << 30;

  private static final Pattern ERROR_CELL =
      Pattern.compile(
          "#(N/A|NV|DIV/0!|NAME\\?|(VALUE|REF|NUM|NULL|SPILL|WERT|BEZUG)!)([\\s,;|\"]|$)");
  private static final byte END_OF_DOS_FILE = 0x1A;

  public byte[] bytes = new byte[(1 << 16) + Long.BYTES];

  /** Where the current line starts and ends. */
  public int start;

  public int end;

  /** Where the next line starts. */
  public int position;

  /** The bytes that a line may have. */
  public int longest = DEFAULT_LONGEST;

  private final InputStream in;
  private final boolean comments;
  private int limit;
  private boolean ended;
  private int mark = -1;
  private long markedNumber;

  /** Does something with a text. */
  @FunctionalInterface
  public interface Reader {
    void read(Lines lines) throws IOException;
  }

  public Lines(InputStream bytes, String name, Settings settings) throws IOException {
    super(name, "line");
    this.in = Decoding.toUtf8(bytes, name, settings.encoding);
    this.comments = settings.comments;
  }

  /** Reads the text in a stream, which may be packed, and which stays open. */
  public static void read(InputStream raw, String name, Progress progress, Reader reader)
      throws IOException {
    new Unpacker(
            payload -> reader.read(new Lines(payload.bytes(), payload.name(), new Settings())),
            (place, note) -> progress.warn(place + ": " + note),
            file -> false)
        .unpack(raw, name, progress::advance);
  }

  /** Returns up to this many of the bytes that follow, as text, and stays where it is. */
  public String peek(int count) throws IOException {
    while (!ended && limit - position < count) {
      fill();
    }
    return new String(bytes, position, Math.min(count, limit - position), UTF_8);
  }

  /** Tells whether the text has at most this many more bytes, once they have been peeked at. */
  public boolean endsWithin(int count) {
    return ended && limit - position <= count;
  }

  public boolean next() throws IOException {
    int length = 0;
    while (true) {
      int at = position + length;
      while (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != 0)) {
        at++;
      }
      length = at - position;
      if (at < limit && bytes[at] == 0) {
        throw errorAt(
            number + 1,
            "a zero byte; this is binary data, or text in mixed encodings. For binary pairs of ids, give ",
            Remedy.FORMAT.with("PAIRS32"),
            " or ",
            Remedy.FORMAT.with("PAIRS64"));
      } else if (length > longest) {
        throw errorAt(
            number + 1, "the line is longer than the limit of " + (longest >> 20) + " MiB");
      } else if (ended || (at < limit && (bytes[at] == '\n' || at + 1 < limit))) {
        return take(at);
      }
      fill();
    }
  }

  private boolean take(int at) {
    start = position;
    end = at == limit && at > start && bytes[at - 1] == END_OF_DOS_FILE ? at - 1 : at;
    // Files that were joined have byte-order marks inside.
    while (end - start >= 3
        && bytes[start] == (byte) 0xEF
        && bytes[start + 1] == (byte) 0xBB
        && bytes[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    position = at == limit ? at : at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
    if (at == limit && start == end) {
      return false;
    }
    number++;
    return true;
  }

  private void fill() throws IOException {
    Interrupts.check();
    int kept = mark < 0 ? position : mark;
    if (kept > 0) {
      System.arraycopy(bytes, kept, bytes, 0, limit - kept);
      limit -= kept;
      position -= kept;
      mark = Math.min(mark, 0);
    }
    if (limit == bytes.length - Long.BYTES) {
      bytes = Arrays.copyOf(bytes, limit + limit / 2);
    }
    try {
      int count = in.read(bytes, limit, bytes.length - Long.BYTES - limit);
      ended = count < 0;
      limit += Math.max(0, count);
      bytes[limit] = 0;
    } catch (DamagedContainerException e) {
      throw errorAt(number + 1, String.valueOf(e.getMessage()));
    } catch (CharacterCodingException e) {
      throw errorAt(
          number + 1, "the text is cut, damaged or in another encoding, here or soon after");
    } catch (IOException e) {
      Interrupts.check();
      throw new IOException(name + ", line " + (number + 1) + ": " + e.getMessage(), e);
    }
  }

  /** Keeps the lines after the current one for {@link #reset}. */
  public void mark() {
    mark = position;
    markedNumber = number;
  }

  public int bytesSinceMark() {
    return position - mark;
  }

  public void reset() {
    position = mark;
    number = markedNumber;
    mark = -1;
  }

  /** Returns where the line's first character other than a space or a tab is, or its end. */
  public int indent() {
    int at = start;
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }

  /** Cuts off the empty cells that a spreadsheet may leave at the end of the line. */
  public void dropEmptyCells() {
    while (end > start && ",; \t".indexOf(bytes[end - 1]) >= 0) {
      end--;
    }
  }

  /** Tells whether the line starts with # or %, other than as a spreadsheet's #N/A does. */
  public boolean isComment() {
    return startsComment(indent());
  }

  private boolean startsComment(int at) {
    return comments
        && at < end
        && (bytes[at] == '#' || bytes[at] == '%')
        && !ERROR_CELL.matcher(new String(bytes, at, Math.min(16, end - at), UTF_8)).lookingAt();
  }

  /** Tells whether the line is a comment that a spreadsheet has put in quotes. */
  public boolean isQuotedComment() {
    int at = indent();
    return at < end && bytes[at] == '"' && startsComment(at + 1);
  }

  /** Tells whether the line has just these bytes. */
  public boolean is(byte[] text) {
    return Arrays.equals(bytes, start, end, text, 0, text.length);
  }

  public String text() {
    return new String(bytes, start, end - start, UTF_8);
  }

  /** Returns text from the file in a form that is short and safe to print. */
  public static String quoted(String text) {
    return '"' + Excerpt.of(text.replace('\t', ' ')) + '"';
  }

  /** Returns the current line in that form. */
  public String quoted() {
    return quoted(new String(bytes, start, Math.min(end - start, 1 << 10), UTF_8));
  }

  /** Moves to the next line that is neither a comment nor blank, and splits it at its blanks. */
  public boolean nextFilled(Row row) throws IOException {
    while (next()) {
      if (!isComment() && row.split(this, Row.BLANKS).filled() > 0) {
        return true;
      }
    }
    return false;
  }
}
