package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields, and codes that are chosen at run time. Generated readers extend it with a
 * specialised method for each code of their family.
 *
 * <p>Reading past the end, or bits that are no codeword, throws {@link MalformedDataException} and
 * leaves the position somewhere inside the codeword, as an I/O error does. A reader belongs to one
 * thread.
 */
public class BitReader extends BitWindow {
  private @Nullable BulkChunks chunks;

  /** Starts at the first bit of a source. */
  public BitReader(BitSource source, Endianness endianness) {
    super(source, endianness);
  }

  /**
   * Does the same for a subclass that may be able to {@linkplain BitWindow read arrays in place}.
   */
  protected BitReader(BitSource source, Endianness endianness, boolean inPlace) {
    super(source, endianness, inPlace);
  }

  /** Starts again at the first bit of a source, and keeps this reader's buffer. */
  public void reset(BitSource source) {
    restart(source);
  }

  /**
   * Starts again at the first bit of a part of an array, which it reads in place. If the bytes
   * change meanwhile, it may see the old ones or the new.
   */
  public final void reset(byte[] bytes, int from, int length) {
    restart(bytes, Objects.checkFromIndexSize(from, length, bytes.length), length);
  }

  /** Does the same for a buffer's remaining bytes. The buffer's position does not move. */
  public final void reset(ByteBuffer bytes) {
    restart(bytes);
  }

  /**
   * Returns how many bits follow the position, with any that pad the last byte.
   *
   * @throws UnsupportedOperationException for a stream, which can only tell {@link #atEnd}
   */
  public final long remainingBits() {
    if (length < 0) {
      throw new UnsupportedOperationException("a stream does not know its length; ask atEnd()");
    }
    return length - position();
  }

  /** Tells whether no bit follows the position. It waits for a stream's next byte. */
  public final boolean atEnd() {
    return !fetch(1);
  }

  /** Returns a field of 0 to 64 bits and does not move. Past the end, it has zeros. */
  public final long peekBits(int width) {
    int at = cursor;
    if (width < 1 || width > Words.GOOD_BITS || at + width > limit) {
      return peekNearEnd(width);
    }
    return little ? peek(at) & ~(-1L << width) : peek(at) >>> -width;
  }

  private long peekNearEnd(int width) {
    Parameters.checkWidth(width);
    int held = fetch(width) ? width : Math.max(0, limit - cursor);
    long value = held == 0 ? 0 : field(held);
    cursor -= held;
    return little ? value : value << (width - held);
  }

  /** Reads a field of 0 to 64 bits. */
  public long readBits(int width) {
    int at = cursor;
    if (width < 0 || width > Words.GOOD_BITS || at + width > limit) {
      Parameters.checkWidth(width);
      return field(width);
    }
    return narrowField(width);
  }

  /** Reads a run of unsigned fields of one width, from 0 to 64 bits. */
  public final void readBits(long[] into, int from, int count, int width) {
    Objects.checkFromIndexSize(from, count, into.length);
    Parameters.checkWidth(width);
    FieldRuns.read(this, into, from, from + count, width);
  }

  /** Reads a run of unsigned fields of one width, and refuses one that no int holds. */
  public final void readBits(int[] into, int from, int count, int width) {
    Objects.checkFromIndexSize(from, count, into.length);
    Parameters.checkWidth(width);
    FieldRuns.read(this, into, from, from + count, width);
  }

  /** Reads a run of fields of eight bits, at any alignment. */
  public final void readBytes(byte[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    FieldRuns.read(this, into, from, from + count);
  }

  /** Reads a field of 0 to 64 bits in two's complement. */
  public long readSignedBits(int width) {
    Parameters.checkWidth(width);
    return field(width) << -width >> -width;
  }

  /** Reads a value below {@code bound} in minimal binary. */
  public long readMinimalBinary(long bound) {
    Parameters.checkBound(bound);
    long found = WordCode.inBucket(peek(cursor), 0, 0, bound, little);
    return take(found) ? found >>> 8 : minimalBinary(bound);
  }

  /** Reads a value in the Golomb code. Modulus 0 stands for the value 0, in no bits. */
  public long readGolomb(long modulus) {
    Parameters.checkModulus(modulus);
    if (modulus == 0) {
      return 0;
    }
    long word = peek(cursor);
    int zeros = WordCode.zeros(word, little);
    long found = WordCode.inBucket(word, zeros + 1, zeros * modulus, modulus, little);
    return take(found) ? found >>> 8 : longGolomb(modulus);
  }

  private long longGolomb(long modulus) {
    long start = position();
    long quotient = unary(Long.MAX_VALUE);
    if (!Parameters.isGolombBucket(quotient, modulus)) {
      throw invalid(start, "golomb", modulus);
    }
    return quotient * modulus + minimalBinary(modulus);
  }

  /** Reads a value in the zeta code with shrinking factor {@code k}, from 1 to 62. */
  public long readZeta(int k) {
    Parameters.checkShrinkingFactor(k);
    long word = peek(cursor);
    int zeros = WordCode.zeros(word, little);
    long first = 1L << (zeros * k);
    long found = WordCode.inBucket(word, zeros + 1, first - 1, (first << k) - first, little);
    return (zeros + 1) * k <= Words.GOOD_BITS && take(found) ? found >>> 8 : longZeta(k);
  }

  private long longZeta(int k) {
    long start = position();
    long bucket = unary(63);
    if (bucket < 0 || (bucket + 1) * k > 63) {
      throw invalid(start, "zeta", k);
    }
    long first = 1L << (bucket * k);
    return first - 1 + minimalBinary((first << k) - first);
  }

  /** Reads a value in any code, by one look-up if its codeword is short. */
  public long read(RuntimeCode code) {
    return next(code);
  }

  final long next(RuntimeCode code) {
    int at = cursor;
    long word = peek(at);
    long entry = RuntimeCode.lookUp(little ? code.littleDecoding : code.bigDecoding, word, little);
    int next = at + ((int) entry & 63);
    if (entry == 0 || next > limit) {
      return code.readWithoutTable(this);
    }
    cursor = next;
    return code.fromNatural(WordCode.value(entry, word, little));
  }

  /** Reads a run of values in any code. */
  public final void read(RuntimeCode code, long[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    CodeRuns.read(this, code, into, null, from, from + count);
  }

  /** Reads a run of values in any code, and refuses one that no int holds. */
  public final void read(RuntimeCode code, int[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    CodeRuns.read(this, code, null, into, from, from + count);
  }

  /** Moves forwards by a number of bits. */
  public void skipBits(long count) {
    if (count >= 0 && count <= limit - cursor) {
      cursor += (int) count;
    } else {
      Parameters.checkCount(count);
      position(position() + Math.min(count, Long.MAX_VALUE - position()));
    }
  }

  /** Moves to the next byte boundary, unless the position is on one. */
  public void align() {
    cursor += -cursor & 7;
  }

  /** Returns the chunks through which runs of other types go. */
  protected final BulkChunks chunks() {
    if (chunks == null) {
      chunks = new BulkChunks();
    }
    return chunks;
  }

  /** Checks the count given to a generated skip method. */
  protected static void checkCount(long count) {
    Parameters.checkCount(count);
  }

  @Cold
  private MalformedDataException invalid(long start, String code, long parameter) {
    return invalid(start, code + "(" + parameter + ")");
  }
}
