package dev.bitloom.bits;

import static dev.bitloom.bits.LookupTables.MISSING;
import static dev.bitloom.bits.Words.GOOD_BITS;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A code of any shape inside one word, without its sign. It serves {@link RuntimeCode} and
 * generated code, and builds their decoding tables. Safe to share.
 *
 * <p>A table has an entry for each pattern of a word's first bits. The entry holds the length of
 * the whole codeword, which may be longer than the pattern, and what to add to its last bits. It is
 * 0 where the pattern does not tell those, and {@link #decode} then has to.
 */
public final class WordCode {
  /**
   * An entry has two lengths of six bits, four bits for its table's owner, and then what to add.
   */
  static final int BASE_SHIFT = 16;

  private static final int WRITE_BITS = 56;
  private static final long[] NONE = {};

  /** Each of the gamma code's first buckets is cut into equal slices, by so many bits. */
  private static final int SLICE_BITS = 4;

  private static final int SLICES = Integer.SIZE << SLICE_BITS;

  private final boolean little;
  private final long maxValue;
  private final @Nullable PrimitiveCode primitive;
  private final @Nullable PrefixCode listed;

  /** Any other code is a selector, if it has more than one bucket, and a position in a bucket. */
  private final @Nullable WordCode selector;

  /** The least value that is written in each bucket. The last bucket may repeat. */
  private final long[] firsts;

  private final long[] starts;
  private final long[] sizes;
  private final long lastBucket;

  /**
   * The bucket that holds all of a slice, or 0 if none is known. Threads may miss each other's
   * entries, and then only search again.
   */
  private final short[] rows;

  WordCode(PrefixCode listed, boolean little) {
    this(little, listed.maxValue(), null, listed, null, NONE, NONE, NONE, 0);
  }

  private WordCode(
      boolean little,
      long maxValue,
      @Nullable PrimitiveCode primitive,
      @Nullable PrefixCode listed,
      @Nullable WordCode selector,
      long[] firsts,
      long[] starts,
      long[] sizes,
      long lastBucket) {
    this.little = little;
    this.maxValue = maxValue;
    this.primitive = primitive;
    this.listed = listed;
    this.selector = selector;
    this.firsts = firsts;
    this.starts = starts;
    this.sizes = sizes;
    this.lastBucket = lastBucket;
    this.rows = new short[firsts.length > 2 ? SLICES : 0];
  }

  /** Prepares a code for one order of bits. */
  @Cold
  public static WordCode of(CodeDefinition code, Endianness order) {
    boolean little = order == Endianness.LITTLE;
    return switch (CodeKind.of(code)) {
      case SIGNED -> of(((SignedCode) code).natural(), order);
      case TABLE -> new WordCode(PrefixCode.of((TableCode) code), little);
      case PRIMITIVE -> {
        PrimitiveCode primitive = (PrimitiveCode) code;
        yield new WordCode(little, writable(primitive), primitive, null, null, NONE, NONE, NONE, 0);
      }
      case BUCKET -> ofBuckets((BucketCode) code, order);
      case WIDTH -> ofWidths((WidthCode) code, order);
      case MINIMAL_BINARY -> {
        long[] sizes = {((MinimalBinaryCode) code).bound()};
        yield new WordCode(
            little, code.maxValue(), null, null, null, new long[1], new long[1], sizes, 0);
      }
    };
  }

  private static WordCode ofBuckets(BucketCode code, Endianness order) {
    long[] starts = LongStream.range(0, code.distinctBuckets()).map(code::start).toArray();
    long[] sizes = LongStream.range(0, starts.length).map(code::size).toArray();
    WordCode selector = of(code.selector(), order);
    return new WordCode(
        selector.little,
        code.maxValue(),
        null,
        null,
        selector,
        starts,
        starts,
        sizes,
        code.lastBucket());
  }

  private static WordCode ofWidths(WidthCode code, Endianness order) {
    // A field that is wider than a word is never used here, so its exact width does not matter.
    long[] sizes = code.widths().stream().mapToLong(width -> 1L << Math.min(width, 62)).toArray();
    long[] firsts = new long[sizes.length];
    Arrays.setAll(firsts, i -> i == 0 ? 0 : sizes[i - 1]);
    int last = sizes.length - 1;
    WordCode selector = of(code.selector(), order);
    return new WordCode(
        selector.little,
        sizes[last] - 1,
        null,
        null,
        selector,
        firsts,
        new long[sizes.length],
        sizes,
        last);
  }

  /** Returns a value up to which all codewords fit in one append. */
  private static long writable(PrimitiveCode code) {
    return switch (code) {
      case UNARY, UNARY_ONES -> WRITE_BITS - 1;
      case FIBONACCI -> 1L << 37;
      case NIBBLE, OMEGA -> (1L << 42) - 1;
      case LEB128, UINT64, VLQ, VBYTE_LE, VBYTE_BE -> (1L << 49) - 1;
    };
  }

  /**
   * Returns {@code value << 8 | length} for the codeword at the front of a word. The length is past
   * {@link Words#GOOD_BITS} if there is none, or if it or its value is too long for this form.
   */
  public long decode(long word) {
    if (listed != null) {
      return listed.decode(word, little);
    } else if (primitive != null) {
      return decode(primitive, word);
    }
    long selected = selector == null ? 0 : selector.decode(word);
    long bucket = selected >>> 8;
    if ((selected & 0xFF) > GOOD_BITS || bucket > lastBucket) {
      return MISSING;
    }
    int row = (int) Math.min(bucket, starts.length - 1);
    return inBucket(
        word, (int) selected & 0xFF, starts[row] + (bucket - row) * sizes[row], sizes[row], little);
  }

  private long decode(PrimitiveCode code, long word) {
    if (code == PrimitiveCode.UNARY || code == PrimitiveCode.UNARY_ONES) {
      int zeros = zeros(code == PrimitiveCode.UNARY ? word : ~word, little);
      return (long) zeros << 8 | (zeros + 1);
    }
    return switch (code) {
      case NIBBLE -> PrimitiveWords.decodeNibble(word, little);
      case VBYTE_LE -> PrimitiveWords.decodeVbyteLe(word, little);
      case VBYTE_BE -> PrimitiveWords.decodeVbyteBe(word, little);
      case OMEGA -> PrimitiveWords.decodeOmega(word, little);
      case FIBONACCI -> PrimitiveWords.decodeFibonacci(word, little);
      case VLQ -> PrimitiveWords.decodeVlq(word, little);
      default -> PrimitiveWords.decodeLeb128(word, little);
    };
  }

  static int zeros(long word, boolean little) {
    return little ? Long.numberOfTrailingZeros(word) : Long.numberOfLeadingZeros(word);
  }

  /** Decodes, in the same form and without a branch on the data, a position after a selector. */
  static long inBucket(long word, int used, long start, long size, boolean little) {
    int width = MinimalBinaryCode.width(size);
    long shortCount = (2L << width) - size;
    long high;
    long lastBit;
    if (little) {
      high = word >>> used & ~(-1L << width);
      lastBit = word >>> used >>> width & 1;
    } else {
      long both = word << used >>> ~width;
      high = both >>> 1;
      lastBit = both & 1;
    }
    long isLong = (shortCount - 1 - high) >> 63;
    long value = start + high + ((high + lastBit - shortCount) & isLong);
    return used + width >= GOOD_BITS || value >>> WRITE_BITS != 0
        ? MISSING
        : value << 8 | (used + width - isLong);
  }

  /**
   * Returns {@code codeword << 8 | length}, with the codeword as one field. The length is past 56
   * if the value has no codeword that short.
   */
  public long encode(long value) {
    if (value < 0 || value > maxValue) {
      return MISSING;
    } else if (listed != null) {
      return listed.encode(value, little);
    } else if (primitive != null) {
      return encode(primitive, value);
    }
    int row = rowOf(value);
    long position = value - starts[row];
    long repeats = 0;
    if (row == starts.length - 1 && row != lastBucket) {
      long size = sizes[row];
      repeats =
          Long.bitCount(size) == 1
              ? position >>> Long.numberOfTrailingZeros(size)
              : position / size;
      position -= repeats * size;
    }
    return withPosition(
        selector == null ? 0 : selector.encode(row + repeats), position, sizes[row], little);
  }

  private int rowOf(long value) {
    int slice = Histogram.bin(value + 1, SLICE_BITS);
    if (slice < rows.length && rows[slice] != 0) {
      return rows[slice];
    }
    int row = LookupTables.find(firsts, value);
    int dropped = Histogram.dropped(value + 1, SLICE_BITS);
    long least = ((value + 1) >>> dropped << dropped) - 1;
    if (slice < rows.length
        && row + 1 < firsts.length
        && firsts[row] <= least
        && firsts[row + 1] - least >= 1L << dropped) {
      rows[slice] = (short) row;
    }
    return row;
  }

  private long encode(PrimitiveCode code, long value) {
    return switch (code) {
      case UNARY -> unary(value, little);
      case UNARY_ONES -> (little ? (1L << value) - 1 : (2L << value) - 2) << 8 | (value + 1);
      case NIBBLE -> PrimitiveWords.encodeNibble(value, little);
      case VBYTE_LE -> PrimitiveWords.encodeVbyteLe(value, little);
      case VBYTE_BE -> PrimitiveWords.encodeVbyteBe(value, little);
      case OMEGA -> PrimitiveWords.encodeOmega(value, little);
      case FIBONACCI -> PrimitiveWords.encodeFibonacci(value, little);
      case VLQ -> PrimitiveWords.encodeVlq(value, little);
      case LEB128, UINT64 -> PrimitiveWords.encodeLeb128(value, little);
    };
  }

  /** Encodes a natural in unary, in the same form. */
  static long unary(long value, boolean little) {
    return value >= WRITE_BITS ? MISSING : (little ? 1L << value : 1) << 8 | (value + 1);
  }

  /** Appends a position in a bucket to an encoded selector. */
  static long withPosition(long selected, long position, long size, boolean little) {
    int width = MinimalBinaryCode.width(size);
    long shortCount = (2L << width) - size;
    long isLong = (shortCount - 1 - position) >> 63;
    int extra = (int) isLong & 1;
    long bits = position + (shortCount & isLong);
    int used = (int) selected & 0xFF;
    long codeword =
        little
            ? selected >>> 8 | (bits >>> extra | (bits & extra) << width) << used
            : selected >>> 8 << (width + extra) | bits;
    int length = used + width + extra;
    return length > WRITE_BITS ? MISSING : codeword << 8 | length;
  }

  /** Writes the table for patterns of this many bits to a part of an array that holds zeros. */
  @Cold
  public void fill(long[] table, int from, int bits) {
    if (listed != null) {
      listed.fill(table, from, bits, little);
      return;
    }
    for (int pattern = 0; pattern < 1 << bits; pattern++) {
      table[from + pattern] = entryFor(pattern, bits);
    }
  }

  /** Returns one entry of that table. */
  @Cold
  public long entryFor(int pattern, int bits) {
    long word = little ? pattern : (long) pattern << -bits;
    long first = decode(word);
    int length = (int) first & 0xFF;
    int prefix = length;
    if (length == 0 || length > GOOD_BITS) {
      return 0;
    } else if (length > bits) {
      if (primitive != null || listed != null) {
        return 0;
      }
      long selected = selector == null ? 0 : selector.decode(word);
      prefix = (int) selected & 0xFF;
      int width = MinimalBinaryCode.width(sizes[(int) Math.min(selected >>> 8, sizes.length - 1)]);
      long last = decode(word | (little ? -1L << bits : -1L >>> bits));
      // Positions of one length count up with their bits, but for the long ones in little-endian.
      if (prefix > bits || (last & 0xFF) != length || (little && length != prefix + width)) {
        return 0;
      }
    }
    long bare = entry(0, prefix, length);
    long base = (first >>> 8) - value(bare, word, little);
    return base << BASE_SHIFT >> BASE_SHIFT == base ? entry(base, prefix, length) : 0;
  }

  static long value(long entry, long word, boolean little) {
    return little ? littleEndianValue(entry, word) : bigEndianValue(entry, word);
  }

  static long entry(long base, int prefix, int length) {
    return base << BASE_SHIFT | prefix << 6 | length;
  }

  /**
   * Returns the value of the codeword at the front of a word. The entry's low six bits are its
   * length.
   */
  public static long bigEndianValue(long entry, long word) {
    // A shift uses only the low six bits of its count, so the entry's parts need no mask.
    return (word >>> -(int) entry) + (entry >> BASE_SHIFT);
  }

  /** Does the same in the other order. */
  public static long littleEndianValue(long entry, long word) {
    return ((word & ~(-1L << (int) entry)) >>> ((int) entry >>> 6)) + (entry >> BASE_SHIFT);
  }

  /**
   * Returns how many bits a table needs to look at, given the usual number. Listed codewords are
   * quick to fill in, and may get one more.
   */
  int tableBits(int usual) {
    return listed == null ? usual : listed.usualLength(usual + 1);
  }

  /** Returns how many of the first values a table for writing should hold. */
  int tabledValues(int usual) {
    return listed == null ? usual : listed.symbols();
  }
}
