package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import java.util.Objects;

/**
 * A position in a {@link BitSource}, and a copy of the bytes around it.
 *
 * <p>Generated code decodes straight from {@link #window}. It may load a word at any position up to
 * {@link #limit}, and must fall back on {@link #readSlowly} when a codeword would end past it.
 * Refills, page boundaries, the last bytes of a file and truncation all hide behind that one test.
 */
public abstract class BitWindow {
  private static final int CAPACITY = 1 << 13;
  private static final int CACHE_LINE = 64;
  private static final int LEAST_AROUND = 4 * CACHE_LINE;
  private static final int TOP_UP_BITS = 1 << 13;

  /** The bytes around the position, and eight spare ones that keep every load in bounds. */
  protected byte[] window;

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

  private BitSource source;
  private long base;
  private int fetch = CAPACITY;
  private int topUpAfter = -1;

  /** How many bytes a move out of the window fetches. */
  private int around = LEAST_AROUND;

  /** Starts at the first bit of a source. */
  protected BitWindow(BitSource source, Endianness endianness) {
    this.source = source;
    this.little = Objects.requireNonNull(endianness, "endianness") == Endianness.LITTLE;
    this.length = source.bitLength().orElse(-1);
    long capacity = length < 0 ? CAPACITY : Math.min(CAPACITY, length / Byte.SIZE + 1);
    this.window = new byte[(int) capacity + Long.BYTES];
  }

  @Cold
  final void restart(BitSource other) {
    length = other.bitLength().orElse(-1);
    source = other;
    if (window.length < CAPACITY + Long.BYTES
        && (length < 0 || length / Byte.SIZE >= window.length - Long.BYTES)) {
      window = new byte[CAPACITY + Long.BYTES];
    }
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
    if (bit >= base && inWindow <= limit && (length >= 0 || inWindow >= cursor)) {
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
    long first = Math.max(0, (bit >>> 3) - (around * 5 / 8 - CACHE_LINE)) & -CACHE_LINE;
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

  /** Makes later moves fetch 256, 512 or 1,024 bytes, for reads within a span of so many bits. */
  protected final void expectSpan(long bits) {
    int doublings = bits < 400 * Byte.SIZE ? 0 : bits < 1000 * Byte.SIZE ? 1 : 2;
    around = LEAST_AROUND << doublings;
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
    int first = cursor >>> 3;
    int kept = Math.max(0, (limit >>> 3) - first);
    System.arraycopy(window, first, window, 0, kept);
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
    while (bits > limit - cursor) {
      if (!refill()) {
        throw truncated();
      }
    }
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

  private long narrowField(int width) {
    int at = cursor;
    cursor = at + width;
    return little
        ? Words.loadLittleEndian(window, at) & ~(-1L << width)
        : Words.loadBigEndian(window, at) >>> 1 >>> (63 - width);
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
      int zeros =
          little
              ? Long.numberOfTrailingZeros(Words.loadLittleEndian(window, cursor) ^ bits)
              : Long.numberOfLeadingZeros(Words.loadBigEndian(window, cursor) ^ bits);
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
    return code.read(this);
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

  private MalformedDataException pastTheEnd(long bit, String action) {
    long bits = length < 0 ? base + limit : length;
    return malformedAt(
        bit,
        action
            + " past the end of the data, which has "
            + (bits >>> 3)
            + " bytes; it may have been truncated");
  }
}
