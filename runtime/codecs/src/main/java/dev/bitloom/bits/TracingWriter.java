package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/**
 * Passes each operation to a plain writer, and logs those that succeed. A family with {@code trace
 * = true} generates the subclasses. A run of values is logged value by value. An operation that
 * writes more than 4 KiB may be logged without its bits.
 *
 * @param <W> the plain writer
 */
public abstract class TracingWriter<W extends BitWriter> implements Closeable, Flushable {
  private final W writer;
  private final Consumer<? super TraceEvent> log;

  /** Takes over a new writer. */
  protected TracingWriter(W plain, Consumer<? super TraceEvent> log) {
    this.writer = plain;
    this.log = Objects.requireNonNull(log, "log");
  }

  /** As {@link BitWriter#reset(OutputStream)}. */
  public final void reset(OutputStream stream) {
    move("reset", () -> writer.reset(stream));
  }

  /** As {@link BitWriter#reset()}. */
  public final void reset() {
    move("reset", writer::reset);
  }

  /** As {@link BitWriter#reset(byte[], int, int)}. */
  public final void reset(byte[] bytes, int from, int length) {
    move("reset", () -> writer.reset(bytes, from, length));
  }

  /** As {@link BitWriter#reset(ByteBuffer)}. */
  public final void reset(ByteBuffer bytes) {
    move("reset", () -> writer.reset(bytes));
  }

  /** As {@link BitWriter#truncate}. */
  public final void truncate(long bit) {
    move("truncate", () -> writer.truncate(bit));
  }

  /** As {@link BitWriter#patchBits}. */
  public final void patchBits(long bit, long value, int width) {
    writer.patchBits(bit, value, width);
    log.accept(new TraceEvent(bit, "patch", "bits(" + width + ")", value, spell(bit, width)));
  }

  /** As {@link BitWriter#writeBits(long[], int, int, int)}. */
  public final void writeBits(long[] values, int from, int count, int width) {
    rehearse(plain -> plain.writeBits(values, from, count, width));
    Arrays.stream(values, from, from + count).forEach(value -> writeBits(value, width));
  }

  /** As {@link BitWriter#writeBits(int[], int, int, int)}. */
  public final void writeBits(int[] values, int from, int count, int width) {
    rehearse(plain -> plain.writeBits(values, from, count, width));
    Arrays.stream(values, from, from + count).forEach(value -> writeBits(value, width));
  }

  /** As {@link BitWriter#write(RuntimeCode, long[], int, int)}. */
  public final void write(RuntimeCode code, long[] values, int from, int count) {
    rehearse(plain -> plain.write(code, values, from, count));
    Arrays.stream(values, from, from + count).forEach(value -> write(code, value));
  }

  /** As {@link BitWriter#write(RuntimeCode, int[], int, int)}. */
  public final void write(RuntimeCode code, int[] values, int from, int count) {
    rehearse(plain -> plain.write(code, values, from, count));
    Arrays.stream(values, from, from + count).forEach(value -> write(code, value));
  }

  /** Throws what a run would, before any of it is written or logged. */
  private void rehearse(Consumer<BitWriter> run) {
    BitWriter nowhere = new BitWriter(OutputStream.nullOutputStream(), endianness());
    run.accept(nowhere);
    writer.reserve(nowhere.writtenBits());
  }

  /** As {@link BitWriter#writeBytes}. */
  public final void writeBytes(byte[] bytes, int from, int count) {
    traceWrite("bytes", (plain, each) -> plain.writeBytes(bytes, from, count), count);
  }

  /** Returns the chunks through which runs of other types go. */
  protected final BulkChunks chunks() {
    return writer.chunks();
  }

  private void move(String operation, Runnable action) {
    long start = writtenBits();
    action.run();
    log.accept(new TraceEvent(start, operation, "", writtenBits(), ""));
  }

  /** As {@link BitWriter#endianness}. */
  public final Endianness endianness() {
    return writer.endianness();
  }

  /** As {@link BitWriter#writtenBits}. */
  public final long writtenBits() {
    return writer.writtenBits();
  }

  /** As {@link BitWriter#toByteArray}. */
  public final byte[] toByteArray() {
    return writer.toByteArray();
  }

  /** As {@link BitWriter#writeBits(long, int)}. */
  public final void writeBits(long value, int width) {
    traceWrite("bits(" + width + ")", (plain, each) -> plain.writeBits(each, width), value);
  }

  /** As {@link BitWriter#writeSignedBits}. */
  public final void writeSignedBits(long value, int width) {
    traceWrite(
        "signedBits(" + width + ")", (plain, each) -> plain.writeSignedBits(each, width), value);
  }

  /** As {@link BitWriter#writeMinimalBinary}. */
  public final void writeMinimalBinary(long value, long bound) {
    String code = "minimalBinary(" + bound + ")";
    traceWrite(code, (plain, each) -> plain.writeMinimalBinary(each, bound), value);
  }

  /** As {@link BitWriter#writeGolomb}. */
  public final void writeGolomb(long value, long modulus) {
    traceWrite("golomb(" + modulus + ")", (plain, each) -> plain.writeGolomb(each, modulus), value);
  }

  /** As {@link BitWriter#writeZeta}. */
  public final void writeZeta(long value, int k) {
    traceWrite("zeta(" + k + ")", (plain, each) -> plain.writeZeta(each, k), value);
  }

  /** As {@link BitWriter#write(RuntimeCode, long)}. */
  public final void write(RuntimeCode code, long value) {
    traceWrite(code.toString(), (plain, each) -> plain.write(code, each), value);
  }

  /** As {@link BitWriter#copyBits}. */
  public final void copyBits(BitReader from, long count) {
    pass("copy", () -> writer.copyBits(from, count));
  }

  /** As {@link BitWriter#copyBits}; the reader logs the copy too. */
  public final void copyBits(TracingReader<?> from, long count) {
    from.pass("copy", plain -> copyBits(plain, count));
  }

  /** As {@link BitWriter#align}. */
  public final void align() {
    pass("align", writer::align);
  }

  @Override
  public final void flush() throws IOException {
    long start = writtenBits();
    writer.flush();
    logPadding(start, "flush");
  }

  @Override
  public final void close() throws IOException {
    long start = writtenBits();
    writer.close();
    logPadding(start, "close");
  }

  /** Writes and logs a value. */
  protected final void traceWrite(String code, ObjLongConsumer<W> write, long value) {
    long start = writtenBits();
    String bits = bitsOf(() -> write.accept(writer, value));
    log.accept(new TraceEvent(start, "write", code, value, bits));
  }

  /** Writes and logs a run of values, or none if {@code check} refuses one. */
  protected final void traceWrite(
      String code,
      ObjLongConsumer<W> write,
      LongConsumer check,
      long[] values,
      int from,
      int count) {
    Objects.checkFromIndexSize(from, count, values.length);
    for (int i = 0; i < count; i++) {
      check.accept(values[from + i]);
    }
    long start = writtenBits();
    try {
      for (int i = 0; i < count; i++) {
        traceWrite(code, write, values[from + i]);
      }
    } catch (BufferOverflowException e) {
      truncate(start);
      throw e;
    }
  }

  private void pass(String operation, Runnable action) {
    long start = writtenBits();
    String bits = bitsOf(action);
    log.accept(new TraceEvent(start, operation, "", writtenBits(), bits));
  }

  private void logPadding(long start, String operation) {
    String zeros = "0".repeat((int) (writtenBits() - start));
    log.accept(new TraceEvent(start, operation, "", writtenBits(), zeros));
  }

  private String bitsOf(Runnable action) {
    writer.holdNext();
    long start = writtenBits();
    action.run();
    return spell(start, writtenBits() - start);
  }

  /** Returns the plain writer. */
  protected final W plain() {
    return writer;
  }

  final void log(TraceEvent event) {
    log.accept(event);
  }

  final String spell(long start, long length) {
    StringBuilder bits = new StringBuilder();
    if (writer.holds(start)) {
      int before = (int) start & 7;
      int end = before + (int) Math.min(length, TraceEvent.SHOWN_BITS);
      byte[] bytes = new byte[length == 0 ? 0 : (end + 7) >>> 3];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) writer.byteAt((start >>> 3) + i);
      }
      TraceEvent.spell(bytes, before, end, writer.little, bits);
    }
    return TraceEvent.shown(bits, length);
  }
}
