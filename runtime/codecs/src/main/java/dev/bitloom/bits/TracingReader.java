package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Passes each operation to a plain reader, and logs those that succeed. A family with {@code trace
 * = true} generates the subclasses. A run of values is logged value by value.
 *
 * @param <R> the plain reader
 */
public abstract class TracingReader<R extends BitReader> {
  private TappedSource source;
  private final R reader;
  private final Consumer<? super TraceEvent> log;

  /** Starts at the first bit of a source. */
  protected TracingReader(
      BitSource source, Function<BitSource, R> plain, Consumer<? super TraceEvent> log) {
    this.source = new TappedSource(source);
    this.reader = plain.apply(this.source);
    this.log = Objects.requireNonNull(log, "log");
  }

  /** As {@link BitReader#reset(BitSource)}. */
  public final void reset(BitSource other) {
    source = new TappedSource(other);
    move("reset", plain -> plain.reset(source));
  }

  /** As {@link BitReader#reset(byte[], int, int)}, but through a copy. */
  public final void reset(byte[] bytes, int from, int length) {
    reset(BitSource.of(ByteBuffer.wrap(bytes, from, length)));
  }

  /** As {@link BitReader#reset(ByteBuffer)}, but through a copy. */
  public final void reset(ByteBuffer bytes) {
    reset(BitSource.of(bytes));
  }

  /** As {@link BitReader#remainingBits}. */
  public final long remainingBits() {
    return reader.remainingBits();
  }

  /** As {@link BitReader#atEnd}. */
  public final boolean atEnd() {
    return reader.atEnd();
  }

  /** As {@link BitReader#peekBits}. */
  public final long peekBits(int width) {
    source.mark(reader);
    long value = reader.peekBits(width);
    String bits = source.sinceMark(Math.min(width, reader.limit - reader.cursor));
    log.accept(new TraceEvent(position(), "peek", "bits(" + width + ")", value, bits));
    return value;
  }

  /** As {@link BitReader#readBits(long[], int, int, int)}. */
  public final void readBits(long[] into, int from, int count, int width) {
    Parameters.checkWidth(width);
    traceRead("bits(" + width + ")", plain -> plain.readBits(width), into, from, count);
  }

  /** As {@link BitReader#readBits(int[], int, int, int)}. */
  public final void readBits(int[] into, int from, int count, int width) {
    Parameters.checkWidth(width);
    Objects.checkFromIndexSize(from, count, into.length);
    for (int i = from; i < from + count; i++) {
      into[i] = FieldRuns.toInt(readBits(width), i, reader);
    }
  }

  /** As {@link BitReader#readBytes}. */
  public final void readBytes(byte[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    trace(
        "read",
        "bytes",
        plain -> {
          plain.readBytes(into, from, count);
          return count;
        });
  }

  /** As {@link BitReader#read(RuntimeCode, long[], int, int)}. */
  public final void read(RuntimeCode code, long[] into, int from, int count) {
    traceRead(code.toString(), plain -> plain.read(code), into, from, count);
  }

  /** As {@link BitReader#read(RuntimeCode, int[], int, int)}. */
  public final void read(RuntimeCode code, int[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    for (int i = from; i < from + count; i++) {
      into[i] = BulkChunks.toInt(read(code), i, reader);
    }
  }

  /** Returns the chunks through which runs of other types go. */
  protected final BulkChunks chunks() {
    return reader.chunks();
  }

  /** Returns the plain reader, whose position errors name. */
  protected final R plain() {
    return reader;
  }

  /** As {@link BitReader#endianness}. */
  public final Endianness endianness() {
    return reader.endianness();
  }

  /** As {@link BitReader#position()}. */
  public final long position() {
    return reader.position();
  }

  /** As {@link BitReader#position(long)}. */
  public final void position(long bit) {
    move("seek", plain -> plain.position(bit));
  }

  /** As {@link BitReader#skipBits}. */
  public final void skipBits(long count) {
    move("skip", plain -> plain.skipBits(count));
  }

  /** As {@link BitReader#align}. */
  public final void align() {
    pass("align", BitReader::align);
  }

  /** As {@link BitReader#readBits(int)}. */
  public final long readBits(int width) {
    return traceRead("bits(" + width + ")", plain -> plain.readBits(width));
  }

  /** As {@link BitReader#readSignedBits}. */
  public final long readSignedBits(int width) {
    return traceRead("signedBits(" + width + ")", plain -> plain.readSignedBits(width));
  }

  /** As {@link BitReader#readMinimalBinary}. */
  public final long readMinimalBinary(long bound) {
    return traceRead("minimalBinary(" + bound + ")", plain -> plain.readMinimalBinary(bound));
  }

  /** As {@link BitReader#readGolomb}. */
  public final long readGolomb(long modulus) {
    return traceRead("golomb(" + modulus + ")", plain -> plain.readGolomb(modulus));
  }

  /** As {@link BitReader#readZeta}. */
  public final long readZeta(int k) {
    return traceRead("zeta(" + k + ")", plain -> plain.readZeta(k));
  }

  /** As {@link BitReader#read(RuntimeCode)}. */
  public final long read(RuntimeCode code) {
    return traceRead(code.toString(), plain -> plain.read(code));
  }

  /** Reads and logs a value. */
  protected final long traceRead(String code, ToLongFunction<R> read) {
    return trace("read", code, read);
  }

  /** Reads and logs a run of values. */
  protected final void traceRead(
      String code, ToLongFunction<R> read, long[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    for (int i = 0; i < count; i++) {
      into[from + i] = traceRead(code, read);
    }
  }

  /** Moves past a run of values, and logs them. */
  protected final void traceSkip(String code, ToLongFunction<R> read, long count) {
    Parameters.checkCount(count);
    for (long i = 0; i < count; i++) {
      trace("skip", code, read);
    }
  }

  /** Logs an operation that goes through bits without decoding them. */
  final void pass(String operation, Consumer<? super R> action) {
    trace(
        operation,
        "",
        plain -> {
          action.accept(plain);
          return plain.position();
        });
  }

  private void move(String operation, Consumer<R> action) {
    long start = position();
    action.accept(reader);
    log.accept(new TraceEvent(start, operation, "", position(), ""));
  }

  private long trace(String operation, String code, ToLongFunction<R> read) {
    long start = mark();
    long value = read.applyAsLong(reader);
    log(start, operation, code, value);
    return value;
  }

  /** Starts to note the bits that are read, and returns the position. */
  final long mark() {
    source.mark(reader);
    return position();
  }

  final void log(long start, String operation, String code, long value) {
    log.accept(new TraceEvent(start, operation, code, value, source.sinceMark(position() - start)));
  }
}
