package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * Writes fields, and codes that are chosen at run time. Generated writers extend it with a
 * specialised method for each code of their family.
 *
 * <p>A value that its code cannot hold throws {@link IllegalArgumentException} and leaves the
 * stream as it was. Only {@link #flush} and {@link #close} declare I/O errors; elsewhere they come
 * as {@link UncheckedIOException}. A writer belongs to one thread.
 */
public class BitWriter implements Closeable, Flushable {
  private static final int CAPACITY = 1 << 13;
  private static final int MAX_APPEND = 56;

  /** The bytes not yet passed on, and spare ones that keep every store in bounds. */
  protected final byte[] buffer = new byte[CAPACITY + 2 * Long.BYTES];

  /** How many bits the buffer holds. */
  protected int cursor;

  /** The cursor past which the buffer must be drained before an append; -1 once closed. */
  protected int limit = CAPACITY * Byte.SIZE;

  /** What the last append of {@link Words} returned. */
  protected long pending;

  private OutputStream out;
  private final boolean little;
  private long drainedBits;

  /** Writes to a stream, which needs no buffering of its own. */
  public BitWriter(OutputStream out, Endianness endianness) {
    this.out = Objects.requireNonNull(out, "out");
    this.little = Objects.requireNonNull(endianness, "endianness") == Endianness.LITTLE;
  }

  /** Writes to memory, for {@link #toByteArray}. */
  public BitWriter(Endianness endianness) {
    this(new Memory(), endianness);
  }

  /**
   * Starts again on a stream, and keeps this writer's buffer. An earlier stream is not closed.
   *
   * @throws IllegalStateException if bits for an earlier stream have not been flushed
   */
  public void reset(OutputStream stream) {
    Objects.requireNonNull(stream, "stream");
    if (cursor > 0 && limit >= 0 && !(out instanceof Memory)) {
      throw new IllegalStateException(
          "the writer still holds bits for its stream; flush or close it first");
    }
    out = stream;
    cursor = 0;
    limit = CAPACITY * Byte.SIZE;
    pending = 0;
    drainedBits = 0;
  }

  /** Does the same to write to memory. What was written to memory before is dropped. */
  public void reset() {
    Memory memory = out instanceof Memory used ? used : new Memory();
    reset(memory);
    memory.reset();
  }

  /** Returns the order in which bits are written. */
  public final Endianness endianness() {
    return little ? Endianness.LITTLE : Endianness.BIG;
  }

  /** Returns how many bits have been written, padding included. */
  public final long writtenBits() {
    return drainedBits + cursor;
  }

  /** Writes a field of 0 to 64 bits, which must be enough to hold the value as unsigned. */
  public void writeBits(long value, int width) {
    Parameters.checkWidth(width);
    if (width < Long.SIZE && value >>> width != 0) {
      throw tooWide(value, width, "unsigned");
    }
    field(value, width);
  }

  /** Writes a field of 0 to 64 bits, which must be enough to hold the value in two's complement. */
  public void writeSignedBits(long value, int width) {
    Parameters.checkWidth(width);
    long low = width == 0 ? 0 : value << -width >>> -width;
    if (low << -width >> -width != value) {
      throw tooWide(value, width, "signed");
    }
    field(low, width);
  }

  /** Writes a value below {@code bound} in minimal binary. */
  public void writeMinimalBinary(long value, long bound) {
    CodeLengths.minimalBinary(value, bound);
    minimalBinary(value, bound);
  }

  /** Writes a value in the Golomb code. Modulus 0 allows only the value 0, in no bits. */
  public void writeGolomb(long value, long modulus) {
    if (CodeLengths.golomb(value, modulus) > 0) {
      unary(value / modulus);
      minimalBinary(value % modulus, modulus);
    }
  }

  /** Writes a value in the zeta code with shrinking factor {@code k}, from 1 to 62. */
  public void writeZeta(long value, int k) {
    CodeLengths.zeta(value, k);
    int bucket = CodeLengths.zetaBucket(value, k);
    long first = 1L << (bucket * k);
    unary(bucket);
    minimalBinary(value + 1 - first, (first << k) - first);
  }

  /** Writes a value in any code. A generated method for the same code is faster. */
  public void write(RuntimeCode code, long value) {
    writeSlowly(code, value);
  }

  /**
   * Copies the next {@code count} bits of a reader with the same endianness, at any alignment.
   *
   * @throws MalformedDataException if the reader has fewer; nothing is then written, unless it
   *     reads a stream
   */
  public void copyBits(BitReader from, long count) {
    Parameters.checkCount(count);
    if (from.little != little) {
      throw otherEndianness();
    }
    if (from.length >= 0 && count > from.length - from.position()) {
      throw from.truncated();
    }
    long left = count;
    while (left >= Byte.SIZE && ((cursor | from.cursor) & 7) == 0) {
      left -= copyBytes(from, left);
    }
    for (; left >= MAX_APPEND; left -= MAX_APPEND) {
      append(from.field(MAX_APPEND), MAX_APPEND);
    }
    append(from.field((int) left), (int) left);
  }

  /** Copies as many whole bytes as both buffers allow, and returns their bits. */
  private int copyBytes(BitReader from, long most) {
    from.require(Byte.SIZE);
    if (cursor >= limit) {
      drain();
    }
    int bits = (int) Math.min(most, Math.min(from.limit - from.cursor, limit - cursor)) & ~7;
    System.arraycopy(from.window, from.cursor >>> 3, buffer, cursor >>> 3, bits >>> 3);
    from.cursor += bits;
    cursor += bits;
    return bits;
  }

  /** Writes zeros up to the next byte boundary, unless the stream ends on one. */
  public void align() {
    append(0, -cursor & 7);
  }

  /** Aligns, since a stream takes only whole bytes, and passes everything on. */
  @Cold
  @Override
  public void flush() throws IOException {
    try {
      align();
      drain();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
  }

  /** Flushes, and closes the stream. Closing again does nothing. */
  @Cold
  @Override
  public void close() throws IOException {
    if (limit >= 0) {
      OutputStream stream = out;
      try (stream) {
        flush();
      } finally {
        limit = -1;
      }
    }
  }

  /**
   * Returns what has been written to memory so far, with zeros to fill the last byte.
   *
   * @throws IllegalStateException if this writer was given a stream
   */
  @Cold
  public final byte[] toByteArray() {
    if (!(out instanceof Memory memory)) {
      throw new IllegalStateException("this writer writes to a stream, not to memory");
    }
    return memory.followedBy(buffer, (cursor + 7) >>> 3);
  }

  /** Appends a field of at most 56 bits to a big-endian stream. */
  protected final void appendBigEndian(long field, int width) {
    if (cursor > limit) {
      drain();
    }
    int at = cursor;
    pending = Words.appendBigEndian(buffer, at, pending, field, width);
    cursor = at + width;
  }

  /** Appends a field of at most 56 bits to a little-endian stream. */
  protected final void appendLittleEndian(long field, int width) {
    if (cursor > limit) {
      drain();
    }
    int at = cursor;
    pending = Words.appendLittleEndian(buffer, at, pending, field, width);
    cursor = at + width;
  }

  /** Writes one codeword with every check, whatever its length. */
  protected final void writeSlowly(RuntimeCode code, long value) {
    code.length(value);
    code.encode(this, value);
  }

  /** Passes the whole bytes on. Afterwards the cursor is below 8. */
  @Cold
  protected final void drain() {
    if (limit < 0) {
      throw new IllegalStateException("the writer is closed");
    }
    int whole = cursor >>> 3;
    try {
      out.write(buffer, 0, whole);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    buffer[0] = buffer[whole];
    drainedBits += whole << 3;
    cursor &= 7;
  }

  private void append(long field, int width) {
    if (little) {
      appendLittleEndian(field, width);
    } else {
      appendBigEndian(field, width);
    }
  }

  final void field(long value, int width) {
    if (width <= MAX_APPEND) {
      append(value, width);
    } else if (little) {
      append(value & 0xFFFFFFFFL, Integer.SIZE);
      append(value >>> Integer.SIZE, width - Integer.SIZE);
    } else {
      append(value >>> Integer.SIZE, width - Integer.SIZE);
      append(value & 0xFFFFFFFFL, Integer.SIZE);
    }
  }

  final void unary(long value) {
    long zeros = value;
    for (; zeros >= MAX_APPEND; zeros -= MAX_APPEND) {
      append(0, MAX_APPEND);
    }
    append(little ? 1L << zeros : 1, (int) zeros + 1);
  }

  final void minimalBinary(long value, long bound) {
    int width = MinimalBinaryCode.width(bound);
    long shortCount = MinimalBinaryCode.shortCount(bound);
    if (value < shortCount) {
      field(value, width);
    } else {
      field((value + shortCount) >>> 1, width);
      append((value + shortCount) & 1, 1);
    }
  }

  @Cold
  private static IllegalArgumentException tooWide(long value, int width, String kind) {
    return new IllegalArgumentException(value + " does not fit in " + width + " " + kind + " bits");
  }

  @Cold
  private static IllegalArgumentException otherEndianness() {
    return new IllegalArgumentException(
        "bits cannot be copied between endiannesses; read the values and write them again");
  }

  private static final class Memory extends ByteArrayOutputStream {
    byte[] followedBy(byte[] tail, int length) {
      byte[] all = Arrays.copyOf(buf, count + length);
      System.arraycopy(tail, 0, all, count, length);
      return all;
    }
  }
}
