package dev.bitloom.bits;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.WidthCode;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Builds the constant arrays of generated code when its class loads, which keeps the generated
 * source short. Tables hold a codeword's length in the low byte of an entry.
 */
public final class LookupTables {
  /** The length in a decoding table's entry when no short codeword starts with those bits. */
  public static final int MISSING = 0xFF;

  private static final int MAX_VALUE = 4095;

  private LookupTables() {}

  /** Returns {@code value << 8 | length} for each pattern of the next {@code bits} bits. */
  public static int[] decoding(RuntimeCode code, Endianness endianness, int bits) {
    int[] table = new int[1 << bits];
    Arrays.fill(table, MISSING);
    long[] codewords = entries(code, endianness, MAX_VALUE + 1, bits);
    for (int value = 0; value < codewords.length; value++) {
      int length = (int) codewords[value] & 0xFF;
      int codeword = (int) (codewords[value] >>> 8);
      for (int rest = 0; length <= bits && rest < 1 << (bits - length); rest++) {
        int pattern =
            endianness == Endianness.BIG
                ? codeword << (bits - length) | rest
                : rest << length | codeword;
        table[pattern] = value << 8 | length;
      }
    }
    return table;
  }

  /**
   * Returns, for each pattern of the next {@code bits} bits, the first four codewords or fewer that
   * lie wholly in it: a byte for their length, a byte for their count, and 12 bits for each value.
   */
  public static long[] runs(RuntimeCode code, Endianness endianness, int bits) {
    int[] singles = decoding(code, endianness, bits);
    long[] table = new long[singles.length];
    for (int pattern = 0; pattern < table.length; pattern++) {
      int used = 0;
      int count = 0;
      for (; count < 4; count++) {
        int rest = endianness == Endianness.BIG ? pattern << used : pattern >>> used;
        int single = singles[rest & (singles.length - 1)];
        if (used + (single & 0xFF) > bits) {
          break;
        }
        used += single & 0xFF;
        table[pattern] |= (long) (single >>> 8) << (16 + 12 * count);
      }
      table[pattern] |= count << 8 | used;
    }
    return table;
  }

  /** Returns {@code codeword << 8 | length}, with the codeword as one field, for small values. */
  public static long[] encoding(RuntimeCode code, Endianness endianness, int count) {
    return entries(code, endianness, count, 56);
  }

  /** Returns the first value of each of a bucket code's distinct buckets. */
  public static long[] bucketStarts(RuntimeCode code) {
    BucketCode buckets = (BucketCode) code.definition();
    return forBuckets(buckets, buckets::start);
  }

  /** Returns the width of the shorter positions in each distinct bucket. */
  public static long[] bucketWidths(RuntimeCode code) {
    BucketCode buckets = (BucketCode) code.definition();
    return forBuckets(buckets, bucket -> MinimalBinaryCode.width(buckets.size(bucket)));
  }

  /** Returns how many positions are short in each distinct bucket. */
  public static long[] bucketShortCounts(RuntimeCode code) {
    BucketCode buckets = (BucketCode) code.definition();
    return forBuckets(buckets, bucket -> MinimalBinaryCode.shortCount(buckets.size(bucket)));
  }

  /**
   * Returns, for each length below 64, by how much a big-endian codeword exceeds its value. The
   * code's buckets must grow, and no two of them may have a length in common.
   */
  public static long[] excessByLength(RuntimeCode code) {
    BucketCode buckets = (BucketCode) code.definition();
    long[] excesses = new long[Long.SIZE];
    for (int bucket = 0; bucket < buckets.distinctBuckets(); bucket++) {
      long first = buckets.start(bucket);
      for (long value : new long[] {first, first + (buckets.size(bucket) - 1)}) {
        long length = CodewordLengths.of(buckets, value);
        if (length < Long.SIZE) {
          excesses[(int) length] = codewords(code, Endianness.BIG, new long[] {value})[0] - value;
        }
      }
    }
    return excesses;
  }

  /**
   * Returns {@code excess << 6 | length} by the leading zeros of a value plus one, where the excess
   * is that of a big-endian codeword over its value. Both must be the same for all such values
   * whose codewords have up to 56 bits.
   */
  public static long[] byMagnitude(RuntimeCode code) {
    long[] table = new long[Long.SIZE];
    for (int zeros = Long.SIZE - 1; zeros > 0; zeros--) {
      long value = (Long.MIN_VALUE >>> zeros) - 1;
      if (value <= code.definition().maxValue() && code.length(value) <= 56) {
        table[zeros] =
            (codewords(code, Endianness.BIG, new long[] {value})[0] - value) << 6
                | code.length(value);
      }
    }
    return table;
  }

  /**
   * Returns, for such a code, the mask of a codeword of each length below 64, and after those its
   * {@link #excessByLength}.
   */
  public static long[] cutsByLength(RuntimeCode code) {
    return LongStream.concat(
            LongStream.range(0, Long.SIZE).map(length -> ~(-1L << length)),
            Arrays.stream(excessByLength(code)))
        .toArray();
  }

  /**
   * Returns, for such a code, the length of the big-endian codeword that starts with each pattern
   * of some bits; 63 if they do not tell.
   */
  public static byte[] lengths(RuntimeCode code, int bits) {
    BucketCode buckets = (BucketCode) code.definition();
    byte[] table = new byte[1 << bits];
    Arrays.fill(table, (byte) (Long.SIZE - 1));
    for (int bucket = 0; bucket < buckets.distinctBuckets(); bucket++) {
      long size = buckets.size(bucket);
      long firstLong = buckets.start(bucket) + Math.min(size, MinimalBinaryCode.shortCount(size));
      markLength(code, buckets.start(bucket), firstLong - 1, table, bits);
      markLength(code, firstLong, buckets.start(bucket) + (size - 1), table, bits);
    }
    return table;
  }

  /**
   * Marks the patterns that start no codewords but those of some consecutive values, which have one
   * length.
   */
  private static void markLength(RuntimeCode code, long first, long last, byte[] table, int bits) {
    if (first <= last && code.length(first) <= Words.GOOD_BITS) {
      int length = code.length(first);
      long[] ends = codewords(code, Endianness.BIG, new long[] {first, last});
      int spare = Math.max(0, bits - length);
      int cut = Math.max(0, length - bits);
      long from = ((ends[0] << spare) + (1L << cut) - 1) >>> cut;
      long to = (ends[1] + 1) << spare >>> cut;
      for (long pattern = from; pattern < to; pattern++) {
        table[(int) pattern] = (byte) length;
      }
    }
  }

  /**
   * Returns each width of a code that has widths, and then {@link #MISSING} for any other index.
   */
  public static int[] widths(RuntimeCode code) {
    WidthCode widths = (WidthCode) code.definition();
    return IntStream.rangeClosed(0, widths.count())
        .map(index -> index < widths.count() ? widths.width(index) : MISSING)
        .toArray();
  }

  /**
   * Returns {@code index << 8 | width} for such a code, by the leading zeros of a value that it
   * holds.
   */
  public static int[] widthsByMagnitude(RuntimeCode code) {
    WidthCode widths = (WidthCode) code.definition();
    int[] table = new int[Long.SIZE + 1];
    for (int zeros = 1; zeros <= Long.SIZE; zeros++) {
      int index = widths.indexOf(Math.min(Long.MAX_VALUE >>> (zeros - 1), widths.maxValue()));
      table[zeros] = index << 8 | widths.width(index);
    }
    return table;
  }

  /** Returns the last index of {@link #bucketStarts} whose start is not past the value. */
  public static int find(long[] starts, long value) {
    int low = 0;
    for (int count = starts.length; count > 1; count -= count >>> 1) {
      // The mask is all ones when the probed start is not past the value.
      low += count >>> 1 & (int) (~(value - starts[low + (count >>> 1)]) >> 63);
    }
    return low;
  }

  private static long[] forBuckets(BucketCode code, LongUnaryOperator property) {
    return LongStream.range(0, code.distinctBuckets()).map(property).toArray();
  }

  /** Returns {@code codeword << 8 | length} for the first values, or MISSING for a long one. */
  private static long[] entries(RuntimeCode code, Endianness order, int most, int longest) {
    long[] entries = new long[(int) Math.min(most - 1, code.definition().maxValue()) + 1];
    Arrays.fill(entries, MISSING);
    long[] values =
        LongStream.range(0, entries.length)
            .filter(value -> CodewordLengths.of(code.definition(), value) <= longest)
            .toArray();
    long[] codewords = codewords(code, order, values);
    for (int i = 0; i < values.length; i++) {
      entries[(int) values[i]] = codewords[i] << 8 | code.length(values[i]);
    }
    return entries;
  }

  /** Returns each value's codeword, of at most 64 bits, as one field. */
  private static long[] codewords(RuntimeCode code, Endianness order, long[] values) {
    BitWriter writer = new BitWriter(order);
    for (long value : values) {
      code.interpreter.write(writer, value);
    }
    BitReader reader = new BitReader(BitSource.of(writer.toByteArray()), order);
    long[] codewords = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      codewords[i] = reader.field(code.length(values[i]));
    }
    return codewords;
  }
}
