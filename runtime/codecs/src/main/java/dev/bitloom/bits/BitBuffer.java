package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a writer's bits go: to a stream, to memory that grows, or to the caller's array or buffer.
 *
 * <p>Generated code appends straight to {@link #buffer}, up to {@link #limit}. For a stream or for
 * memory, that is an array of the writer's own, which grows to 8 KiB and is then drained. A
 * caller's array is the buffer itself. For the last bytes of that, and for a direct buffer, the
 * limit is -1, so that each append is checked and copied by itself.
 */
public abstract class BitBuffer implements Closeable, Flushable {
  static final int MAX_APPEND = 56;

  private static final int FIRST_CAPACITY = 32;
  private static final int CAPACITY = 1 << 13;

  /** The bytes after the limit: those of the append that passes it, and then of one store. */
  private static final int SPARE = 2 * Long.BYTES - 1;

  /** Keeps a position in bits within an int. */
  private static final int IN_PLACE_BYTES = 1 << 27;

  private static final int UNBOUNDED = -1;
  private static final long NOTHING_HELD = Long.MAX_VALUE;

  /** The bytes that are being written, and spare ones that keep every store in bounds. */
  protected byte[] buffer = new byte[FIRST_CAPACITY + SPARE];

  /** The position in the buffer, in bits. */
  protected int cursor;

  /** The cursor past which an append needs more than a store. */
  protected int limit = FIRST_CAPACITY * Byte.SIZE;

  /** What the last append of {@link Words} returned. */
  protected long pending;

  final boolean little;
  private byte[] own = buffer;

  /** The bits that have been written, less the cursor. */
  private long base;

  /** Where the record starts that is being written. Until it ends, no stream gets its bits. */
  long heldFrom = NOTHING_HELD;

  /** How many bytes the stream has been given. */
  private long passed;

  private boolean closed;
  private @Nullable OutputStream stream;

  /** The caller's array; or else the bytes that have been drained and not passed on, if any. */
  private byte @Nullable [] array;

  /** The caller's buffer, where its position was, and how far a flush has moved that. */
  private @Nullable ByteBuffer target;

  private int targetStart;
  private int flushed;

  /** Where the first byte goes in the array or the buffer, and how many the caller has room for. */
  private int origin;

  private int room = UNBOUNDED;

  BitBuffer(@Nullable OutputStream stream, Endianness endianness) {
    this.stream = stream;
    this.little = Objects.requireNonNull(endianness, "endianness") == Endianness.LITTLE;
  }

  /**
   * Starts again on a stream, and keeps this writer's buffer. An earlier stream is not closed.
   *
   * @throws IllegalStateException if bits for an earlier stream have not been flushed
   */
  public void reset(OutputStream stream) {
    restart(Objects.requireNonNull(stream, "stream"));
  }

  /** Does the same to write to memory. What was written to memory before is dropped. */
  public void reset() {
    restart(null);
  }

  /**
   * Does the same to write into a part of an array, in place. Each write is there at once. One that
   * does not fit throws {@link BufferOverflowException}, and leaves what came before it intact.
   * Bytes of that part beyond those written may change, and none outside it.
   */
  @SuppressWarnings("ReferenceEquality")
  public final void reset(byte[] bytes, int from, int length) {
    Objects.checkFromIndexSize(from, length, bytes.length);
    if (array != bytes || target != null || closed) {
      aimAt(bytes, null);
    }
    origin = from;
    room = length;
    pending = 0;
    moveTo(0);
  }

  /**
   * Does the same for the remaining bytes of a buffer. {@link #flush} moves the buffer's position
   * past what has been written.
   */
  public final void reset(ByteBuffer bytes) {
    if (bytes.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    aimAt(bytes.hasArray() ? bytes.array() : null, bytes);
    targetStart = bytes.position();
    flushed = 0;
    origin = targetStart + (bytes.hasArray() ? bytes.arrayOffset() : 0);
    room = bytes.remaining();
    pending = 0;
    moveTo(0);
  }

  private void aimAt(byte @Nullable [] bytes, @Nullable ByteBuffer wrapper) {
    if (stream != null && writtenBits() > passed << 3 && !closed) {
      throw new IllegalStateException(
          "the writer still holds bits for its stream; flush or close it first");
    }
    stream = null;
    passed = 0;
    closed = false;
    array = bytes;
    target = wrapper;
  }

  private void restart(@Nullable OutputStream other) {
    aimAt(room == UNBOUNDED ? array : null, null);
    stream = other;
    origin = 0;
    room = UNBOUNDED;
    buffer = own;
    limit = (own.length - SPARE) * Byte.SIZE;
    base = 0;
    cursor = 0;
    pending = 0;
  }

  /** Moves to a bit of the caller's memory. */
  @SuppressWarnings("ReferenceEquality")
  private void moveTo(long bit) {
    byte[] bytes = array;
    if (bytes != null
        && origin + room <= IN_PLACE_BYTES
        && bit <= (room - SPARE) * (long) Byte.SIZE) {
      // A store of a reference costs the collector's barrier.
      if (buffer != bytes) {
        buffer = bytes;
      }
      base = -8L * origin;
      cursor = (origin << 3) + (int) bit;
      limit = (origin + room - SPARE) << 3;
    } else {
      if (buffer != own) {
        buffer = own;
      }
      base = bit & -Byte.SIZE;
      cursor = (int) bit & 7;
      limit = -1;
    }
  }

  /** Returns the order in which bits are written. */
  public final Endianness endianness() {
    return little ? Endianness.LITTLE : Endianness.BIG;
  }

  /** Returns how many bits have been written, padding included. */
  public final long writtenBits() {
    return base + cursor;
  }

  /** Writes zeros up to the next byte boundary, unless the stream ends on one. */
  public void align() {
    append(0, -cursor & 7);
  }

  /**
   * Takes back all bits from one on, so that {@link #writtenBits} is that number again.
   *
   * @throws IllegalStateException if this writer was given a stream
   * @throws IndexOutOfBoundsException if fewer bits have been written
   */
  @Cold
  public final void truncate(long bit) {
    checkWritten(bit, 0);
    takeBack(bit);
  }

  /** Does that for bits that no stream has been given. */
  @Cold
  final void takeBack(long bit) {
    int used = (int) bit & 7;
    int last = used == 0 ? 0 : byteAt(bit >>> 3) & (little ? ~(-1 << used) : 0xFF00 >>> used);
    if (room != UNBOUNDED) {
      moveTo(bit);
    } else {
      base = Math.min(base, bit & -Byte.SIZE);
      cursor = (int) (bit - base);
    }
    pending = 0;
    if (used != 0) {
      setByte(bit >>> 3, last);
    }
  }

  final void checkWritten(long bit, int width) {
    checkOpen();
    if (stream != null) {
      throw new IllegalStateException(
          "bits for a stream cannot be changed; write to memory, and then copy that");
    } else if (bit < 0 || bit > writtenBits() - width) {
      throw new IndexOutOfBoundsException(
          (width == 0 ? "bit " : width + " bits at bit ")
              + bit
              + " cannot be changed, since "
              + writtenBits()
              + " have been written");
    }
  }

  /** Tells whether {@link #byteAt} has the bytes from a bit on. */
  final boolean holds(long bit) {
    return bit >= passed << 3;
  }

  /** Makes it likely that the bytes of the next write are held afterwards. */
  final void holdNext() {
    if (stream != null && cursor > CAPACITY * Byte.SIZE / 2) {
      drain();
    }
  }

  final int byteAt(long index) {
    if (room == UNBOUNDED && index >= base >>> 3) {
      return buffer[(int) (index - (base >>> 3))] & 0xFF;
    }
    return (array != null
            ? array[origin + (int) (index - passed)]
            : wholeTarget().get(origin + (int) index))
        & 0xFF;
  }

  final void setByte(long index, int value) {
    if (room == UNBOUNDED && index >= base >>> 3) {
      buffer[(int) (index - (base >>> 3))] = (byte) value;
    } else if (array != null) {
      array[origin + (int) index] = (byte) value;
    } else {
      wholeTarget().put(origin + (int) index, (byte) value);
    }
    if (index == writtenBits() >>> 3) {
      pending = little ? value : value >>> (Byte.SIZE - (cursor & 7));
    }
  }

  /** Aligns, since a stream takes only whole bytes, and passes everything on. */
  @Cold
  @Override
  public void flush() throws IOException {
    try {
      align();
      if (stream != null) {
        drain();
        stream.flush();
      } else if (target != null && flushed != writtenBits() >>> 3) {
        flushed = (int) (writtenBits() >>> 3);
        target.position(targetStart + flushed);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Flushes, and closes any stream. Closing again does nothing. */
  @Cold
  @Override
  public void close() throws IOException {
    if (!closed) {
      OutputStream out = stream;
      try (out) {
        flush();
      } finally {
        closed = true;
        limit = -1;
      }
    }
  }

  /**
   * Returns a copy of what has been written so far, with zeros to fill the last byte.
   *
   * @throws IllegalStateException if this writer was given a stream
   */
  @Cold
  public final byte[] toByteArray() {
    if (stream != null) {
      throw new IllegalStateException("this writer writes to a stream, not to memory");
    }
    int size = Math.toIntExact((writtenBits() + 7) >>> 3);
    if (room == UNBOUNDED && base == 0) {
      return Arrays.copyOf(buffer, size);
    }
    byte[] all = new byte[size];
    int before = room == UNBOUNDED ? (int) (base >>> 3) : size;
    if (array != null) {
      System.arraycopy(array, origin, all, 0, before);
    } else {
      wholeTarget().get(origin, all);
    }
    System.arraycopy(buffer, 0, all, before, size - before);
    return all;
  }

  /** Appends a field of at most 56 bits to a big-endian stream. */
  protected final void appendBigEndian(long field, int width) {
    if (cursor <= limit || makeRoom(field, width)) {
      int at = cursor;
      pending = Words.appendBigEndian(buffer, at, pending, field, width);
      cursor = at + width;
    }
  }

  /** Appends a field of at most 56 bits to a little-endian stream. */
  protected final void appendLittleEndian(long field, int width) {
    if (cursor <= limit || makeRoom(field, width)) {
      int at = cursor;
      pending = Words.appendLittleEndian(buffer, at, pending, field, width);
      cursor = at + width;
    }
  }

  final void append(long field, int width) {
    if (little) {
      appendLittleEndian(field, width);
    } else {
      appendBigEndian(field, width);
    }
  }

  /** Throws unless this many more bits fit. A write of several fields calls it first. */
  final void reserve(long bits) {
    if (room != UNBOUNDED && bits > (long) room * Byte.SIZE - writtenBits()) {
      throw new BufferOverflowException();
    }
  }

  /** Returns true once an append can be stored as usual, or false if it has been made here. */
  private boolean makeRoom(long field, int width) {
    if (room == UNBOUNDED || closed) {
      growOrDrain();
      return true;
    }
    reserve(width);
    long bit = writtenBits();
    int used = (int) bit & 7;
    pending =
        little
            ? Words.appendLittleEndian(own, used, pending, field, width)
            : Words.appendBigEndian(own, used, pending, field, width);
    int index = origin + (int) (bit >>> 3);
    int count = (used + width + 7) >>> 3;
    if (array == null) {
      putInTarget(index, own, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        array[index + i] = own[i];
      }
    }
    moveTo(bit + width);
    return false;
  }

  @Cold
  private ByteBuffer wholeTarget() {
    return SliceSource.reaching(Objects.requireNonNull(target), origin + room);
  }

  @Cold
  private void putInTarget(int index, byte[] bytes, int from, int count) {
    wholeTarget().put(index, bytes, from, count);
  }

  /** Appends bytes, for which there is room, at a byte boundary. */
  final void appendBytes(byte[] bytes, int from, int count) {
    checkOpen();
    if (room != UNBOUNDED) {
      int index = origin + (int) (writtenBits() >>> 3);
      if (array == null) {
        putInTarget(index, bytes, from, count);
      } else {
        System.arraycopy(bytes, from, array, index, count);
      }
      moveTo(writtenBits() + (long) count * Byte.SIZE);
      return;
    }
    for (int done = 0; done < count; ) {
      if (cursor >= limit) {
        growOrDrain();
      }
      int part = Math.min(count - done, (limit - cursor) >>> 3);
      System.arraycopy(bytes, from + done, buffer, cursor >>> 3, part);
      cursor += part << 3;
      done += part;
    }
  }

  @Cold
  private void growOrDrain() {
    checkOpen();
    int capacity = own.length - SPARE;
    if (capacity < CAPACITY) {
      own = Arrays.copyOf(own, 4 * capacity + SPARE);
      buffer = own;
      limit = 4 * capacity * Byte.SIZE;
    } else {
      drain();
    }
  }

  /** Passes the whole bytes of the writer's own buffer on. */
  @Cold
  protected final void drain() {
    checkOpen();
    if (room != UNBOUNDED) {
      return;
    }
    int whole = cursor >>> 3;
    if (stream == null || heldFrom != NOTHING_HELD || base > passed << 3) {
      keep(whole);
    } else {
      pass(buffer, whole);
    }
    buffer[0] = buffer[whole];
    base += whole << 3;
    cursor &= 7;
    int free = (int) ((Math.min(base, heldFrom) >>> 3) - passed);
    if (stream != null && array != null && free > 0) {
      pass(array, free);
      System.arraycopy(array, free, array, 0, (int) ((base >>> 3) - passed));
    }
  }

  private void pass(byte[] bytes, int count) {
    try {
      Objects.requireNonNull(stream).write(bytes, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    passed += count;
  }

  private void keep(int count) {
    int kept = (int) ((base >>> 3) - passed);
    byte[] bytes = array == null ? new byte[2 * count] : array;
    if (count > bytes.length - kept) {
      long doubled = Math.min(2L * bytes.length, Integer.MAX_VALUE - 2L * CAPACITY);
      if (count > Integer.MAX_VALUE - 2L * CAPACITY - kept) {
        throw new OutOfMemoryError(
            stream == null
                ? "memory holds at most 2 GiB; write to a stream"
                : "a record takes at most 2 GiB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.max(doubled, kept + count));
    }
    System.arraycopy(buffer, 0, bytes, kept, count);
    array = bytes;
  }

  final void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
  }
}
