package dev.bitloom.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.nio.BufferOverflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks and writes the parts of records one by one, for generated code. A plain writer falls back
 * on it when a value is large or wrong. A tracing writer writes every field through it.
 */
@SuppressWarnings("exports") // JSpecify is needed only to compile this module.
public final class FieldWriter {
  private final BitWriter out;
  private final @Nullable Trace trace;
  private int depth;

  /** Events wait until their record is whole. */
  private static final class Trace {
    final TracingWriter<?> writer;
    final FieldPath path = new FieldPath();
    final List<TraceEvent> events = new ArrayList<>();
    long start;

    Trace(TracingWriter<?> writer) {
      this.writer = writer;
    }
  }

  /** Serves a plain writer. */
  public FieldWriter(BitWriter out) {
    this.out = out;
    this.trace = null;
  }

  /** Serves a tracing writer, and logs each field under its path. */
  public FieldWriter(TracingWriter<?> tracing) {
    this.out = tracing.plain();
    this.trace = new Trace(tracing);
  }

  /** Keeps what follows from the writer's stream, and returns what {@link #release} takes. */
  public static long hold(BitWriter out, long start) {
    long outer = out.heldFrom;
    if (start < outer) {
      out.heldFrom = start;
    }
    return outer;
  }

  /** Ends that. */
  public static void release(BitWriter out, long outer) {
    out.heldFrom = outer;
  }

  /** Takes back a record that failed, and returns what to throw. */
  @Cold
  public RuntimeException takeBack(Throwable thrown, String record, long start) {
    out.checkOpen();
    out.takeBack(start);
    if (thrown instanceof Error error) {
      throw error;
    }
    RuntimeException named = refused((RuntimeException) thrown, record);
    if (named instanceof FieldRefusal refusal) {
      refusal.startingAt(start);
    }
    return named;
  }

  /** Writes a number. */
  public void write(RecordField field, long value) {
    write(field, value, field.width());
  }

  /** Writes a field whose width the data gives. */
  public void write(RecordField field, long value, long width) {
    int length = field.length(value, width);
    if (trace != null) {
      mark();
    }
    RuntimeCode code = field.code();
    if (code != null) {
      out.put(code, value);
    } else {
      out.field(RecordField.bitsOf(value, length), length);
    }
    if (trace != null) {
      log(field.name(), value);
    }
  }

  /** Writes bytes. */
  public void bytes(byte[] bytes) {
    if (trace != null) {
      mark();
    }
    FieldRuns.write(out, bytes, 0, bytes.length);
    if (trace != null) {
      log("", bytes.length);
    }
  }

  /** Returns a value that must not be null. */
  public static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw new FieldRefusal(name, "the value is null");
    }
    return value;
  }

  /** Returns the error for a value in a component whose condition does not hold. */
  @Cold
  public static IllegalArgumentException notAbsent(String name, String condition, String absent) {
    return new FieldRefusal(
        name, "the value must be " + absent + ", since " + condition + " is false");
  }

  /** Returns the error for a kept tag that is not one of its record's. */
  @Cold
  public static IllegalArgumentException noCase(String name, long tag, String type) {
    return new FieldRefusal(name, tag + " is not among the tags of " + type);
  }

  /** Checks a count as {@link FieldReader#count} will, and against the one that is declared. */
  public static void count(int actual, long declared, int max, long each) {
    if (actual != declared) {
      throw disagreement(actual, declared);
    } else if (actual > RecordField.most(max, each)) {
      throw new FieldRefusal("", RecordField.badCount(actual, max, each));
    }
  }

  @Cold
  private static FieldRefusal disagreement(int actual, long declared) {
    return new FieldRefusal("", "the length is " + actual + ", and its count is " + declared);
  }

  /** Checks a width that the data gives to each element. */
  public static int width(long width) {
    if (width < 0 || width > Long.SIZE) {
      throw new FieldRefusal("", RecordField.badWidth(width));
    }
    return (int) width;
  }

  /** Returns a string's UTF-8, and refuses one that has none. */
  public static byte[] utf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
        throw new FieldRefusal(
            "", "the text has half of a surrogate pair, which UTF-8 cannot hold");
      }
    }
    return text.getBytes(UTF_8);
  }

  /** Goes one level deeper into a type that can contain itself. */
  public void enter() {
    if (depth >= FieldPath.MAX_DEPTH) {
      throw new FieldRefusal("", FieldPath.TOO_DEEP);
    }
    depth++;
  }

  /** Undoes {@link #enter}. */
  public void leave() {
    depth--;
  }

  /** Starts the trace of a record. */
  public void begin(String record) {
    trace().events.clear();
    trace().path.begin(record);
  }

  /** Logs the record's fields, now that all are written. */
  public void end() {
    List.copyOf(trace().events).forEach(trace().writer::log);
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
    trace().start = out.writtenBits();
  }

  /** Logs what a user's method has written since the mark. */
  public void logCustom() {
    log("", out.writtenBits() - trace().start);
  }

  /** Aligns, and logs that. */
  public void align() {
    mark();
    out.align();
    log("align", "", out.writtenBits());
  }

  @Cold
  private void log(String name, long value) {
    log("write", trace().path.to(name), value);
  }

  private void log(String operation, String code, long value) {
    long start = trace().start;
    String bits = trace().writer.spell(start, out.writtenBits() - start);
    trace().events.add(new TraceEvent(start, operation, code, value, bits));
  }

  private Trace trace() {
    return Objects.requireNonNull(trace);
  }

  /** Returns what to throw for a failure in an element. */
  @Cold
  public static RuntimeException refused(RuntimeException thrown, int index) {
    return refused(thrown, FieldPath.element(index));
  }

  /** Returns what to throw for a failure in a component, in a user's methods too. */
  @Cold
  public static RuntimeException refused(RuntimeException thrown, String name) {
    if (thrown instanceof FieldRefusal refusal) {
      return refusal.within(name);
    } else if (thrown instanceof BufferOverflowException
        || thrown instanceof UncheckedIOException) {
      return thrown;
    }
    FieldRefusal refusal = new FieldRefusal(name, FieldPath.problemOf(thrown));
    refusal.initCause(thrown);
    return refusal;
  }
}
