package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A position in a {@link BitSource}, and the bytes around it.
 *
 * <p>Generated code decodes straight from {@link #window}. It may load a word at any position up to
 * {@link #limit}, and must fall back on {@link #readSlowly} when a codeword would end past it.
 * Refills, page boundaries, the last bytes of a file and truncation all hide behind that one test.
 *
 * <p>A subclass may ask to read arrays in place. The window is then the caller's array, which may
 * end at the limit, so a word within 57 bits of that must come from the peeks of {@link Words}.
 */
public abstract class BitWindow {
  private static final int CAPACITY = 1 << 13;
  private static final int CACHE_LINE = 64;
  private static final int LEAST_AROUND = 4 * CACHE_LINE;
  private static final int TOP_UP_BITS = 1 << 13;

  /** Keeps a position plus any length that a decoder computes within an int. */
  private static final int IN_PLACE_BYTES = 1 << 27;

  private static final byte[] NO_BYTES = {};
  private static final BitSource ARRAY = BitSource.of(NO_BYTES);
  private static final BitSource BUFFER = BitSource.of(ByteBuffer.wrap(NO_BYTES));

  /** The bytes around the position. A copy has eight spare ones that keep every load in bounds. */
  protected byte[] window = NO_BYTES;

  /**
   * The position, in bits from the start of the window. Past the limit only after a failed move.
   */
  protected int cursor;

  /** How many bits of the window are good. */
  protected int limit;

  final boolean little;

  /** The source's length in bits, or -1 for a stream. */
  long length;

  /** Keeps the loads of a prefetch from being optimised away. */
  int touched;

  private final boolean readsInPlace;
  private byte[] own = NO_BYTES;

  /** Whether the window holds all the data, so that the source only gives its name. */
  private boolean whole;

  private BitSource source;
  private @Nullable SliceSource arraySlice;
  private @Nullable SliceSource bufferSlice;
  private long base;
  private int fetch = CAPACITY;
  private int topUpAfter = -1;

  /** How many bytes a move out of the window fetches. */
  private int around = LEAST_AROUND;

  /** Starts at the first bit of a source. */
  protected BitWindow(BitSource source, Endianness endianness) {
    this(source, endianness, false);
  }

  BitWindow(BitSource source, Endianness endianness, boolean readsInPlace) {
    this.source = source;
    this.little = Objects.requireNonNull(endianness, "endianness") == Endianness.LITTLE;
    this.readsInPlace = readsInPlace || getClass() == BitReader.class;
    restart(source);
  }

  @Cold
  final void restart(BitSource other) {
    ByteBuffer heap = other.inHeap();
    if (heap != null && fitsInPlace(heap.array(), heap.arrayOffset(), heap.limit())) {
      startInPlace(other, heap.array(), heap.arrayOffset(), heap.limit());
    } else {
      startCopying(other, other.bitLength().orElse(-1));
    }
  }

  @SuppressWarnings("ReferenceEquality")
  final void restart(byte[] bytes, int from, int count) {
    if (window == bytes && source == ARRAY && from + count <= IN_PLACE_BYTES) {
      aim(from, count);
    } else if (fitsInPlace(bytes, from, count)) {
      startInPlace(ARRAY, bytes, from, count);
    } else {
      startOnCopy(bytes, from, count);
    }
  }

  @Cold
  private void startOnCopy(byte[] bytes, int from, int count) {
    arraySlice = arraySlice == null ? new SliceSource(ARRAY.name()) : arraySlice;
    startCopying(arraySlice.aimAt(bytes, null, from, count), (long) count * Byte.SIZE);
    refill();
  }

  @Cold
  final void restart(ByteBuffer bytes) {
    int from = bytes.position();
    int count = bytes.remaining();
    if (bytes.hasArray() && fitsInPlace(bytes.array(), bytes.arrayOffset() + from, count)) {
      startInPlace(BUFFER, bytes.array(), bytes.arrayOffset() + from, count);
    } else {
      bufferSlice = bufferSlice == null ? new SliceSource(BUFFER.name()) : bufferSlice;
      startCopying(bufferSlice.aimAt(NO_BYTES, bytes, from, count), (long) count * Byte.SIZE);
      refill();
    }
  }

  private boolean fitsInPlace(byte[] bytes, int from, int count) {
    return readsInPlace
        && bytes.length >= Long.BYTES
        && bytes.length <= 4 * IN_PLACE_BYTES
        && from + count <= IN_PLACE_BYTES;
  }

  @SuppressWarnings("ReferenceEquality")
  private void startInPlace(BitSource named, byte[] bytes, int from, int count) {
    // A store of a reference costs the collector's barrier.
    if (window != bytes) {
      window = bytes;
    }
    if (source != named) {
      source = named;
    }
    whole = true;
    aim(from, count);
  }

  private void aim(int from, int count) {
    length = 8L * count;
    base = -8L * from;
    cursor = from << 3;
    limit = (from + count) << 3;
  }

  private void startCopying(BitSource other, long bits) {
    long needed = bits < 0 ? CAPACITY : Math.min(CAPACITY, bits / Byte.SIZE + 1);
    if (own.length < needed + Long.BYTES) {
      own = new byte[(int) Math.min(CAPACITY, Math.max(needed, 2L * own.length)) + Long.BYTES];
    }
    window = own;
    source = other;
    whole = false;
    length = bits;
    base = 0;
    cursor = 0;
    limit = 0;
    fetch = CAPACITY;
    topUpAfter = -1;
  }

  /** Returns the order in which bits are read. */
  public final Endianness endianness() {
    return little ? Endianness.LITTLE : Endianness.BIG;
  }

  /** Returns the number of bits before the next one to be read. */
  public final long position() {
    return base + cursor;
  }

  /**
   * Moves to a bit of the source, or to its end.
   *
   * @throws MalformedDataException if the source is shorter than that
   * @throws IllegalArgumentException if the position is negative
   * @throws UnsupportedOperationException for a move backwards in a stream
   */
  public final void position(long bit) {
    long inWindow = bit - base;
    // One test of both ends, since the side on which a random move misses cannot be predicted.
    if ((bit | inWindow | (limit - inWindow)) >= 0 && (length >= 0 || inWindow >= cursor)) {
      cursor = (int) inWindow;
    } else {
      jump(bit);
    }
  }

  @Cold
  private void jump(long bit) {
    if (bit < 0) {
      throw new IllegalArgumentException("a position cannot be negative: " + bit);
    }
    if (length < 0) {
      discardUpTo(bit);
      return;
    }
    if (bit > length) {
      throw pastTheEnd(bit, "move");
    }
    // Random reads fetch little. They look behind because a graph's references point backwards.
    // Whole lines also keep the JVM's copy from choosing among its loops by alignment.
    long first = Math.max(0, (bit >>> 3) - Math.max(0, around * 5 / 8 - CACHE_LINE)) & -CACHE_LINE;
    int most = Math.min(around, window.length - Long.BYTES);
    // If the copy fails, the window must not keep bytes from elsewhere.
    base = bit & -Byte.SIZE;
    cursor = (int) bit & 7;
    limit = 0;
    fetch = 6 * CACHE_LINE;
    topUpAfter = Integer.MAX_VALUE;
    limit = source.copy(first, window, 0, most) << 3;
    base = first << 3;
    cursor = (int) (bit - base);
  }

  /**
   * Makes later moves fetch 256, 512 or 1,024 bytes, for reads within a span of so many bits. A
   * negative span stands for a codeword or two, for which one cache line is fetched.
   */
  protected final void expectSpan(long bits) {
    int doublings = bits < 400 * Byte.SIZE ? 0 : bits < 1000 * Byte.SIZE ? 1 : 2;
    around = bits < 0 ? CACHE_LINE : LEAST_AROUND << doublings;
  }

  /** Starts to bring the bytes around a bit into the processor's cache, for a move there soon. */
  @Cold
  protected final void touchAround(long bit) {
    touched = source.touchAround(bit >>> 3);
  }

  /** Does the same for the first of several bits, and waits for them side by side. */
  @Cold
  protected final void touchAround(long[] bits, int count) {
    touched = source.touchAround(bits, count);
  }

  private void discardUpTo(long bit) {
    if (bit < position()) {
      throw new UnsupportedOperationException(
          "cannot go back from bit " + position() + " to bit " + bit + " in a stream");
    }
    while (bit - base > limit) {
      cursor = limit;
      if (!refill()) {
        throw pastTheEnd(bit, "move");
      }
    }
    cursor = (int) (bit - base);
  }

  /**
   * Refills early during a long sequential read. Called between records, it keeps the fallback of
   * each read so rare that the JIT compiler leaves it out.
   */
  protected final void topUp() {
    if (cursor > topUpAfter) {
      refill();
    }
  }

  /** Returns the place in the window after which to refill; the limit, if nothing is to come. */
  protected final int refillMark() {
    return base + limit < length ? limit - TOP_UP_BITS : limit;
  }

  /** Refills if the position is past that mark, and returns whether that brought more bytes. */
  protected final boolean refillIfLow() {
    return cursor > refillMark() && refill();
  }

  /** Drops the bytes already read, fetches more, and returns whether there were any. */
  @Cold
  private boolean refill() {
    if (whole) {
      return false;
    }
    int first = cursor >>> 3;
    int kept = Math.max(0, (limit >>> 3) - first);
    if (first > 0) {
      System.arraycopy(window, first, window, 0, kept);
    }
    base += first << 3;
    cursor &= 7;
    limit = kept << 3;
    int most = Math.min(fetch, window.length - Long.BYTES - kept);
    int count = source.copy((base >>> 3) + kept, window, kept, most);
    limit += count << 3;
    boolean more = fetch == CAPACITY && base + limit < length;
    topUpAfter = more ? limit - TOP_UP_BITS : Integer.MAX_VALUE;
    fetch = Math.min(CAPACITY, fetch * 4);
    return count > 0;
  }

  /** Makes sure that the window holds {@code bits} more bits, at most 64. */
  final void require(int bits) {
    if (bits > limit - cursor && !fetch(bits)) {
      throw truncated();
    }
  }

  /** Does so as far as the data allows, and tells whether there were that many. */
  final boolean fetch(int bits) {
    while (bits > limit - cursor) {
      if (!refill()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether that many bits follow. A stream is read ahead into a larger window, so that a
   * damaged count costs no more memory than the data has. Past 64 MiB it is taken on trust.
   */
  @Cold
  final boolean holds(long bits) {
    if (length >= 0) {
      return bits <= length - position();
    }
    while (Math.min(bits, 4L * IN_PLACE_BYTES) > limit - cursor) {
      if (cursor < Byte.SIZE && limit >>> 3 == own.length - Long.BYTES) {
        own = Arrays.copyOf(own, 2 * (limit >>> 3) + Long.BYTES);
        window = own;
      }
      if (!refill()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the word at a place in the window, up to the limit. */
  final long peek(int at) {
    return little ? Words.peekLittleEndian(window, at) : Words.peekBigEndian(window, at);
  }

  /** Reads a field of 0 to 64 bits. */
  final long field(int width) {
    require(width);
    if (width > Words.GOOD_BITS) {
      long first = narrowField(Integer.SIZE);
      long second = narrowField(width - Integer.SIZE);
      return little ? second << Integer.SIZE | first : first << (width - Integer.SIZE) | second;
    }
    return narrowField(width);
  }

  /**
   * Moves past a codeword that was found at the front of a word, if it lies within the good bits.
   */
  final boolean take(long found) {
    int length = (int) found & 0xFF;
    if (length > Words.GOOD_BITS || cursor + length > limit) {
      return false;
    }
    cursor += length;
    return true;
  }

  /** Reads a field of up to 57 bits that the window holds. */
  final long narrowField(int width) {
    int at = cursor;
    cursor = at + width;
    return little
        ? Words.peekLittleEndian(window, at) & ~(-1L << width)
        : Words.peekBigEndian(window, at) >>> 1 >>> (63 - width);
  }

  /** Reads a unary codeword, and gives up with -1 as soon as it is known to pass {@code most}. */
  final long unary(long most) {
    return runOf(0, most);
  }

  /** Does that for a run of zeros, or with -1 for a run of ones. */
  final long runOf(long bits, long most) {
    long count = 0;
    while (count <= most) {
      require(1);
      int good = Math.min(Words.GOOD_BITS, limit - cursor);
      int zeros = WordCode.zeros(peek(cursor) ^ bits, little);
      if (zeros < good) {
        cursor += zeros + 1;
        return count + zeros <= most ? count + zeros : -1;
      }
      cursor += good;
      count += good;
    }
    return -1;
  }

  final long minimalBinary(long bound) {
    int width = 63 - Long.numberOfLeadingZeros(bound);
    long shortCount = (2L << width) - bound;
    long value = field(width);
    return value < shortCount ? value : (value << 1 | field(1)) - shortCount;
  }

  /**
   * Reads one codeword with every check, whatever its length and wherever the window ends.
   *
   * @param at where the codeword starts in the window; {@link #cursor} and {@link #limit} change
   */
  protected final long readSlowly(RuntimeCode code, int at) {
    cursor = at;
    return code.interpreter.read(this, code);
  }

  @Cold
  final MalformedDataException invalid(long start, Object code) {
    return new MalformedDataException(
        source.name(),
        start,
        "the bits here are no codeword of "
            + CodeLengths.brief(code)
            + ", or overflow its largest value; the data is damaged, or was written with another"
            + " code or endianness");
  }

  @Cold
  final MalformedDataException malformedAt(long bit, String problem) {
    return new MalformedDataException(source.name(), bit, problem);
  }

  /** Returns an exception for a problem just before the position. */
  @Cold
  protected final MalformedDataException malformed(String problem) {
    return malformedAt(position(), problem);
  }

  @Cold
  final MalformedDataException truncated() {
    return pastTheEnd(position(), "read");
  }

  @Cold
  final MalformedDataException cutShort(String problem) {
    return pastTheEnd(position(), problem + "; that is");
  }

  final String sourceName() {
    return source.name();
  }

  private MalformedDataException pastTheEnd(long bit, String action) {
    long bits = length < 0 ? base + limit : length;
    return MalformedDataException.truncation(
        source.name(),
        bit,
        action
            + " past the end of the data, which has "
            + (bits >>> 3)
            + " bytes; it may have been truncated");
  }
}
