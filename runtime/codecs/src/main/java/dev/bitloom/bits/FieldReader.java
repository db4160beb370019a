package dev.bitloom.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of records one by one, with every check, for generated code. A plain reader falls
 * back on it when a field is long, wrong, or near the end of the window. A tracing reader reads
 * every field through it.
 */
public final class FieldReader {
  private final BitReader in;
  private final @Nullable Trace trace;
  private int depth;

  private static final class Trace {
    final TracingReader<?> reader;
    final FieldPath path = new FieldPath();
    String operation = "";
    long start;
    @Nullable RuntimeException thrownByLog;

    Trace(TracingReader<?> reader) {
      this.reader = reader;
    }
  }

  /** Serves a plain reader. */
  public FieldReader(BitReader in) {
    this.in = in;
    this.trace = null;
  }

  /** Serves a tracing reader, and logs each field under its path. */
  public FieldReader(TracingReader<?> tracing) {
    this.in = tracing.plain();
    this.trace = new Trace(tracing);
  }

  /** Checks the count given to a generated skip method. */
  public static void checkCount(long count) {
    Parameters.checkCount(count);
  }

  /** Reads a number. */
  public long read(RecordField field) {
    return read(field, field.width());
  }

  /** Reads a field whose width the data gives. */
  public long read(RecordField field, long width) {
    long start = in.position();
    if (width < 0 || width > Long.SIZE) {
      throw failed(in.malformed(RecordField.badWidth(width)), field.name());
    } else if (trace != null) {
      mark();
    }
    long value;
    try {
      RuntimeCode code = field.code();
      value = code != null ? in.next(code) : field.valueOf(in.field((int) width), (int) width);
    } catch (MalformedDataException e) {
      throw failed(e, field.name());
    }
    if (!field.holds(value, width)) {
      throw failed(
          in.malformedAt(
              start, field.outside(value, field.code() == null && !field.extendsSign(width))),
          field.name());
    } else if (trace != null) {
      log(field.name(), value);
    }
    return value;
  }

  /**
   * Checks a count before anything is allocated for it.
   *
   * @param max the declared bound, or -1
   * @param each the fewest bits that an element takes
   */
  public int count(long count, int max, long each) {
    if (count < 0 || count > RecordField.most(max, each)) {
      throw in.malformed(RecordField.badCount(count, max, each));
    } else if (count * each > in.limit - in.cursor && !in.holds(count * each)) {
      throw tooMany(count, each);
    }
    return (int) count;
  }

  /** Checks a width that the data gives to each element. */
  public int width(long width) {
    if (width < 0 || width > Long.SIZE) {
      throw in.malformed(RecordField.badWidth(width));
    }
    return (int) width;
  }

  /** Reads bytes whose count has been checked. */
  public byte[] bytes(int count) {
    if (trace != null) {
      mark();
    }
    byte[] bytes = new byte[count];
    FieldRuns.read(in, bytes, 0, count);
    if (trace != null) {
      log("", count);
    }
    return bytes;
  }

  /** Reads such bytes as UTF-8, and refuses any that are not. */
  public String text(int count) {
    int at = in.cursor;
    boolean inPlace = trace == null && (at & 7) == 0 && count <= (in.limit - at) >> 3;
    byte[] bytes = inPlace ? in.window : bytes(count);
    int from = inPlace ? at >>> 3 : 0;
    if (inPlace) {
      in.cursor = at + (count << 3);
    }
    String text = new String(bytes, from, count, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      checkText(ByteBuffer.wrap(bytes, from, count));
    }
    return text;
  }

  @Cold
  private void checkText(ByteBuffer bytes) {
    try {
      UTF_8.newDecoder().decode(bytes);
    } catch (CharacterCodingException e) {
      throw in.malformedAt(
          in.position() - (long) Byte.SIZE * bytes.remaining(), "the bytes here are not UTF-8");
    }
  }

  /** Tells whether a run that fails can be read again, to find the element at fault. */
  public boolean canGoBack() {
    return in.length >= 0;
  }

  /** Goes one level deeper into a type that can contain itself. */
  public void enter() {
    if (depth >= FieldPath.MAX_DEPTH) {
      throw in.malformed(FieldPath.TOO_DEEP);
    }
    depth++;
  }

  /** Undoes {@link #enter}. */
  public void leave() {
    depth--;
  }

  /** Starts the trace of a record that is read or skipped. */
  public void begin(String operation, String record) {
    trace().operation = operation;
    trace().path.begin(record);
  }

  /** Moves the trace into a component. */
  public void descend(String name) {
    trace().path.descend(name);
  }

  /** Moves the trace into an element. */
  public void descend(int index) {
    descend(FieldPath.element(index));
  }

  /** Moves the trace out again. */
  public void ascend() {
    trace().path.ascend();
  }

  /** Notes where the next event starts. */
  @Cold
  public void mark() {
    trace().start = trace().reader.mark();
  }

  /** Logs what a user's method has read since the mark. */
  public void logCustom() {
    log("", in.position() - trace().start);
  }

  @Cold
  private void log(String name, long value) {
    try {
      trace().reader.log(trace().start, trace().operation, trace().path.to(name), value);
    } catch (RuntimeException e) {
      trace().thrownByLog = e;
      throw e;
    }
  }

  private Trace trace() {
    return Objects.requireNonNull(trace);
  }

  @Cold
  private MalformedDataException tooMany(long count, long each) {
    return in.cutShort(
        "the count is " + count + ", which needs at least " + count * each + " bits");
  }

  /** Returns the error for a tag that has just been read. */
  @Cold
  public MalformedDataException noCase(RecordField field, long tag, String type) {
    return in.malformedAt(
            in.position() - field.length(tag), "no case of " + type + " has the tag " + tag)
        .inField(field.name());
  }

  /** Returns what to throw for a failure in an element. */
  @Cold
  public RuntimeException failed(Throwable thrown, int index) {
    return failed(thrown, FieldPath.element(index));
  }

  /** Returns what to throw for a failure in a component, in a user's methods too. */
  @Cold
  public RuntimeException failed(Throwable thrown, String name) {
    if (thrown instanceof UncheckedIOException
        || (trace != null && thrown.equals(trace.thrownByLog))) {
      return (RuntimeException) thrown;
    } else if (thrown instanceof MalformedDataException malformed) {
      return malformed.inField(name);
    }
    MalformedDataException made =
        thrown instanceof OutOfMemoryError
            ? new HeapTooSmallException(
                in.sourceName(), in.position(), "the heap cannot hold this much")
            : in.malformed(FieldPath.problemOf(thrown));
    made.initCause(thrown);
    return made.inField(name);
  }
}
