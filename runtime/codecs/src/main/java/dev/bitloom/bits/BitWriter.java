package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes fields, and codes that are chosen at run time. Generated writers extend it with a
 * specialised method for each code of their family.
 *
 * <p>A value that its code cannot hold throws {@link IllegalArgumentException} and leaves the
 * stream as it was. Only {@link #flush} and {@link #close} declare I/O errors; elsewhere they come
 * as {@link UncheckedIOException}. A writer belongs to one thread.
 */
public class BitWriter extends BitBuffer {
  private @Nullable BulkChunks chunks;

  /** Writes to a stream, which needs no buffering of its own. */
  public BitWriter(OutputStream out, Endianness endianness) {
    super(Objects.requireNonNull(out, "out"), endianness);
  }

  /** Writes to memory, for {@link #toByteArray}. */
  public BitWriter(Endianness endianness) {
    super(null, endianness);
  }

  /** Writes a field of 0 to 64 bits, which must be enough to hold the value as unsigned. */
  public void writeBits(long value, int width) {
    Parameters.checkWidth(width);
    checkFits(value, width);
    field(value, width);
  }

  /** Writes a run of such fields, or none if one is refused. */
  public final void writeBits(long[] values, int from, int count, int width) {
    Objects.checkFromIndexSize(from, count, values.length);
    Parameters.checkWidth(width);
    for (int i = from; i < from + count; i++) {
      checkFits(values[i], width);
    }
    reserve((long) count * width);
    FieldRuns.write(this, values, from, from + count, width);
  }

  /** Does the same from {@code int}s, and refuses a negative one. */
  public final void writeBits(int[] values, int from, int count, int width) {
    BulkChunks parts = chunks();
    long[] chunk = parts.prepare(from, count, values.length);
    Parameters.checkWidth(width);
    for (int i = from; i < from + count; i++) {
      if ((long) values[i] >>> Math.min(width, Integer.SIZE) != 0) {
        throw tooWide(values[i], width, "unsigned");
      }
    }
    reserve((long) count * width);
    for (int done = 0; done < count; done += parts.size(count, done)) {
      FieldRuns.write(this, chunk, 0, parts.widen(values, from, count, done), width);
    }
  }

  /** Writes a run of fields of eight bits, at any alignment. */
  public final void writeBytes(byte[] bytes, int from, int count) {
    FieldRuns.write(
        this, bytes, Objects.checkFromIndexSize(from, count, bytes.length), from + count);
  }

  /**
   * Replaces a field that has been written, such as a length that was not known then.
   *
   * @param bit what {@link #writtenBits} was before that field
   * @throws IllegalStateException if this writer was given a stream
   * @throws IndexOutOfBoundsException unless the field lies within what has been written
   */
  @Cold
  public final void patchBits(long bit, long value, int width) {
    Parameters.checkWidth(width);
    checkFits(value, width);
    checkWritten(bit, width);
    for (int done = 0; done < width; ) {
      int before = (int) (bit + done) & 7;
      int count = Math.min(Byte.SIZE - before, width - done);
      int shift = little ? before : Byte.SIZE - before - count;
      int part = (int) (value >>> (little ? done : width - done - count)) << shift;
      int mask = ~(-1 << count) << shift;
      long index = (bit + done) >>> 3;
      setByte(index, (byteAt(index) & ~mask) | (part & mask));
      done += count;
    }
  }

  private static void checkFits(long value, int width) {
    if (width < Long.SIZE && value >>> width != 0) {
      throw tooWide(value, width, "unsigned");
    }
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
    if (value < 0 || value >= bound || !put(WordCode.withPosition(0, value, bound, little))) {
      reserve(CodeLengths.minimalBinary(value, bound));
      minimalBinary(value, bound);
    }
  }

  /** Appends a codeword as {@link WordCode} encodes it, unless it is too long for that. */
  private boolean put(long encoded) {
    int length = (int) encoded & 0xFF;
    if (length <= MAX_APPEND) {
      append(encoded >>> 8, length);
    }
    return length <= MAX_APPEND;
  }

  /** Writes a value in the Golomb code. Modulus 0 allows only the value 0, in no bits. */
  public void writeGolomb(long value, long modulus) {
    if (value >= 0 && modulus > 0) {
      long quotient = value / modulus;
      if (put(
          WordCode.withPosition(
              WordCode.unary(quotient, little), value - quotient * modulus, modulus, little))) {
        return;
      }
    }
    reserve(CodeLengths.golomb(value, modulus));
    if (modulus > 0) {
      unary(value / modulus);
      minimalBinary(value % modulus, modulus);
    }
  }

  /** Writes a value in the zeta code with shrinking factor {@code k}, from 1 to 62. */
  public void writeZeta(long value, int k) {
    Parameters.checkShrinkingFactor(k);
    int bucket = CodeLengths.zetaBucket(value, k);
    long first = 1L << (bucket * k);
    long size = (first << k) - first;
    if (value < 0
        || (bucket + 1) * k > MAX_APPEND
        || !put(
            WordCode.withPosition(
                WordCode.unary(bucket, little), value + 1 - first, size, little))) {
      reserve(CodeLengths.zeta(value, k));
      unary(bucket);
      minimalBinary(value + 1 - first, size);
    }
  }

  /** Writes a value in any code, by one look-up if it is small. */
  public void write(RuntimeCode code, long value) {
    put(code, value);
  }

  final void put(RuntimeCode code, long value) {
    if (!put(code.encode(value, little))) {
      writeSlowly(code, value);
    }
  }

  /** Writes a run of values in any code, or none if one is refused. */
  public final void write(RuntimeCode code, long[] values, int from, int count) {
    Objects.checkFromIndexSize(from, count, values.length);
    reserve(CodeRuns.length(code, little, values, from, from + count));
    for (int i = from; i < from + count; i++) {
      put(code, values[i]);
    }
  }

  /** Does the same from {@code int}s. */
  public final void write(RuntimeCode code, int[] values, int from, int count) {
    BulkChunks parts = chunks();
    long[] chunk = parts.prepare(from, count, values.length);
    long bits = 0;
    for (int done = 0; done < count; done += parts.size(count, done)) {
      bits += CodeRuns.length(code, little, chunk, 0, parts.widen(values, from, count, done));
    }
    reserve(bits);
    for (int i = from; i < from + count; i++) {
      put(code, values[i]);
    }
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
    reserve(count);
    long left = count;
    while (left >= Byte.SIZE && ((cursor | from.cursor) & 7) == 0) {
      from.require(Byte.SIZE);
      int bits = (int) Math.min(left, from.limit - from.cursor) & ~7;
      appendBytes(from.window, from.cursor >>> 3, bits >>> 3);
      from.cursor += bits;
      left -= bits;
    }
    for (; left >= MAX_APPEND; left -= MAX_APPEND) {
      append(from.field(MAX_APPEND), MAX_APPEND);
    }
    append(from.field((int) left), (int) left);
  }

  /** Writes one codeword with every check, whatever its length. */
  protected final void writeSlowly(RuntimeCode code, long value) {
    reserve(code.length(value));
    code.interpreter.write(this, value);
  }

  /** Returns the chunks through which runs of other types go. */
  protected final BulkChunks chunks() {
    if (chunks == null) {
      chunks = new BulkChunks();
    }
    return chunks;
  }

  final void field(long value, int width) {
    if (width <= MAX_APPEND) {
      append(value, width);
      return;
    }
    reserve(width);
    if (little) {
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
}
