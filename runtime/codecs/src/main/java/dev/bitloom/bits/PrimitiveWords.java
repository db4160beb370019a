package dev.bitloom.bits;

/**
 * The primitive codes other than the unary ones inside one word, for generated code.
 *
 * <p>A decoder returns {@code value << 8 | length}, with a length past {@link Words#GOOD_BITS} if
 * the codeword does not fit. An encoder takes a value whose codeword has at most 56 bits, and
 * returns {@code codeword << 8 | length}. Callers pass a constant for {@code little}, which the JIT
 * compiler folds.
 */
public final class PrimitiveWords {
  private static final long CONTINUATIONS = 0x8080808080808080L;

  /** The sum of 128^i for i from 1: masked, it is the first value with a given number of bytes. */
  private static final long VBYTE_STARTS = 0x0102040810204080L;

  private PrimitiveWords() {}

  /** Decodes the nibble code. */
  public static long decodeNibble(long word, boolean little) {
    long stream = little ? swapFlags(reverseNibbles(word)) : word;
    int length = (Long.numberOfLeadingZeros(stream & 0x8888888888888888L) & ~3) + 4;
    long x = stream >>> -length;
    x = (x & 0x0707070707070707L) | (x >>> 1 & 0x3838383838383838L);
    x = (x & 0x003F003F003F003FL) | (x >>> 2 & 0x0FC00FC00FC00FC0L);
    x = (x & 0x00000FFF00000FFFL) | (x >>> 4 & 0x00FFF00000FFF000L);
    x = (x & 0x0000000000FFFFFFL) | (x >>> 8 & 0x0000FFFFFF000000L);
    return x << 8 | length;
  }

  /** Encodes the nibble code. */
  public static long encodeNibble(long value, boolean little) {
    int length = 4 * ((63 - Long.numberOfLeadingZeros(value | 1)) / 3 + 1);
    long x = (value & 0x0000000000FFFFFFL) | (value & 0x0000FFFFFF000000L) << 8;
    x = (x & 0x00000FFF00000FFFL) | (x & 0x00FFF00000FFF000L) << 4;
    x = (x & 0x003F003F003F003FL) | (x & 0x0FC00FC00FC00FC0L) << 2;
    x = (x & 0x0707070707070707L) | (x & 0x3838383838383838L) << 1;
    return (little ? reverseNibbles(x << 1 | 1) >>> -length : x | 8) << 8 | length;
  }

  /** Decodes vbyteLe. */
  public static long decodeVbyteLe(long word, boolean little) {
    long bytes = little ? word : Long.reverseBytes(word);
    return valueOfVbyteLe(bytes) << 8 | vbyteLength(bytes);
  }

  /** Decodes vbyteBe. */
  public static long decodeVbyteBe(long word, boolean little) {
    long bytes = little ? word : Long.reverseBytes(word);
    return valueOfVbyteBe(bytes) << 8 | vbyteLength(bytes);
  }

  /** Decodes LEB128. */
  public static long decodeLeb128(long word, boolean little) {
    long bytes = little ? word : Long.reverseBytes(word);
    return valueOfLeb128(bytes) << 8 | vbyteLength(bytes);
  }

  /** Encodes LEB128. */
  public static long encodeLeb128(long value, boolean little) {
    int length = Byte.SIZE * groups(value);
    return lowestFirst(spread(value), length, little);
  }

  /** Decodes the variable-length quantity. */
  public static long decodeVlq(long word, boolean little) {
    long bytes = little ? word : Long.reverseBytes(word);
    return valueOfVlq(bytes) << 8 | vbyteLength(bytes);
  }

  /** Encodes the variable-length quantity. */
  public static long encodeVlq(long value, boolean little) {
    return highestFirst(spread(value), Byte.SIZE * groups(value), little);
  }

  /** Decodes the Fibonacci code. */
  public static long decodeFibonacci(long word, boolean little) {
    return Fibonacci.decode(word, little);
  }

  /** Encodes the Fibonacci code. */
  public static long encodeFibonacci(long value, boolean little) {
    return Fibonacci.encode(value, little);
  }

  /** Returns the value of a LEB128 codeword of up to eight bytes, the first of them lowest. */
  public static long valueOfLeb128(long bytes) {
    return sumOfGroups(bytes & firstCodeword(bytes) & ~CONTINUATIONS);
  }

  /** Does the same for vbyteLe. */
  public static long valueOfVbyteLe(long bytes) {
    // Each byte's flag stands where the next group starts, and adds one to it.
    return sumOfGroups(bytes & firstCodeword(bytes));
  }

  /** Does the same for the variable-length quantity. */
  public static long valueOfVlq(long bytes) {
    return sumOfGroups(Long.reverseBytes(bytes) >>> -vbyteLength(bytes) & ~CONTINUATIONS);
  }

  /** Does the same for vbyteBe. */
  public static long valueOfVbyteBe(long bytes) {
    long own = Long.reverseBytes(bytes) >>> -vbyteLength(bytes);
    // Each group but the last stands for one more than it says.
    return sumOfGroups((own & ~CONTINUATIONS) + (own >>> 7 & 0x0101010101010101L));
  }

  /**
   * Returns a bit for each of 64 bytes, which is set if the byte ends a codeword in LEB128 or a
   * vbyte code.
   */
  public static long byteEnds(byte[] bytes, int from) {
    long any = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      any |= Words.loadBytes(bytes, from + i);
    }
    long ends = 0;
    for (int i = 0; i < Long.SIZE && (any & CONTINUATIONS) != 0; i += Long.BYTES) {
      long flags = Words.loadBytes(bytes, from + i) & CONTINUATIONS;
      ends = ends >>> Byte.SIZE | (flags * 0x0002040810204081L & 0xFF00000000000000L);
    }
    return ~ends;
  }

  /** Keeps of such ends those before the first codeword of more than eight bytes. */
  public static long beforeLongCodeword(long ends) {
    long run = ~ends & ~ends >>> 1;
    run &= run >>> 2;
    run &= run >>> 4;
    return ends & ~run & (run - 1);
  }

  /** Encodes vbyteLe. */
  public static long encodeVbyteLe(long value, boolean little) {
    int length = Byte.SIZE * vbyteCount(value);
    return lowestFirst(spreadVbyte(value, length), length, little);
  }

  private static long lowestFirst(long groups, int length, boolean little) {
    long bytes = groups | CONTINUATIONS >>> -length >>> Byte.SIZE;
    return (little ? bytes : Long.reverseBytes(bytes) >>> -length) << 8 | length;
  }

  /** Encodes vbyteBe. */
  public static long encodeVbyteBe(long value, boolean little) {
    int length = Byte.SIZE * vbyteCount(value);
    return highestFirst(spreadVbyte(value, length), length, little);
  }

  private static long highestFirst(long groups, int length, boolean little) {
    long bytes = groups | (CONTINUATIONS >>> -length & ~0xFFL);
    return (little ? Long.reverseBytes(bytes) >>> -length : bytes) << 8 | length;
  }

  /** Decodes the omega code. */
  public static long decodeOmega(long word, boolean little) {
    long rest = word;
    long n = 1;
    int length = 1;
    while (little ? (rest & 1) != 0 : rest < 0) {
      if (n >= Words.GOOD_BITS - length) {
        return LookupTables.MISSING;
      }
      int width = (int) n;
      n = little ? (rest >>> 1 & ~(-1L << width)) | 1L << width : rest >>> (63 - width);
      rest = little ? rest >>> (width + 1) : rest << (width + 1);
      length += width + 1;
    }
    return (n - 1) << 8 | length;
  }

  /** Encodes the omega code. */
  public static long encodeOmega(long value, boolean little) {
    int zeros = Long.numberOfLeadingZeros(value + 1) & 63;
    // Of the codewords for one magnitude, only the last group differs, and it holds the value.
    return little
        ? Omega.LITTLE[zeros] + (value << Omega.LITTLE_SHIFTS[zeros])
        : Omega.BIG[zeros] + (value << 9);
  }

  /**
   * By the leading zeros of a value plus one, what to add to the shifted value. Built on first use.
   */
  private static final class Omega {
    static final long[] BIG = new long[Long.SIZE];
    static final long[] LITTLE = new long[Long.SIZE];
    static final byte[] LITTLE_SHIFTS = new byte[Long.SIZE];

    static {
      for (int width = 0; width < Words.GOOD_BITS; width++) {
        long first = (1L << width) - 1;
        int zeros = 63 - width;
        long little = groupByGroup(first, true);
        LITTLE_SHIFTS[zeros] = (byte) (Byte.SIZE + (little & 0xFF) - 1 - width);
        LITTLE[zeros] = little - (first << LITTLE_SHIFTS[zeros]);
        BIG[zeros] = groupByGroup(first, false) - (first << 9);
      }
    }

    private static long groupByGroup(long value, boolean little) {
      long codeword = 0;
      int length = 1;
      for (long n = value + 1; n > 1; ) {
        int width = 63 - Long.numberOfLeadingZeros(n);
        codeword =
            little ? codeword << (width + 1) | (n ^ 1L << width) << 1 | 1 : n << length | codeword;
        length += width + 1;
        n = width;
      }
      return codeword << 8 | length;
    }
  }

  private static long reverseNibbles(long word) {
    long bytes = Long.reverseBytes(word);
    return (bytes & 0x0F0F0F0F0F0F0F0FL) << 4 | (bytes >>> 4 & 0x0F0F0F0F0F0F0F0FL);
  }

  /** Moves the flag of each nibble from its lowest bit to its highest. */
  private static long swapFlags(long word) {
    return (word & 0x1111111111111111L) << 3 | (word >>> 1 & 0x7777777777777777L);
  }

  private static int vbyteLength(long bytes) {
    return Long.numberOfTrailingZeros(~bytes & CONTINUATIONS) + 1;
  }

  private static long vbyteStart(int count) {
    return VBYTE_STARTS & ~(-1L << (7 * count));
  }

  private static int vbyteCount(long value) {
    int count = groups(value);
    return count - (int) ((value - vbyteStart(count)) >>> 63);
  }

  private static int groups(long value) {
    return (63 - Long.numberOfLeadingZeros(value | 1)) / 7 + 1;
  }

  /** Returns a mask up to the first byte that has no flag. */
  private static long firstCodeword(long bytes) {
    long ends = ~bytes & CONTINUATIONS;
    return ends ^ (ends - 1);
  }

  /** Returns the sum of each byte i times 128^i. */
  private static long sumOfGroups(long bytes) {
    long x = bytes - (bytes >>> 1 & 0x7F807F807F807F80L);
    x = (x & 0x0000FFFF0000FFFFL) + (x >>> 2 & 0x3FFFC0003FFFC000L);
    return (x & 0xFFFFFFFFL) + (x >>> Integer.SIZE << 28);
  }

  private static long spreadVbyte(long value, int length) {
    return spread(value - vbyteStart(length >>> 3));
  }

  private static long spread(long value) {
    long x = (value & 0x000000000FFFFFFFL) | (value & 0x00FFFFFFF0000000L) << 4;
    x = (x & 0x00003FFF00003FFFL) | (x & 0x0FFFC0000FFFC000L) << 2;
    return (x & 0x007F007F007F007FL) | (x & 0x3F803F803F803F80L) << 1;
  }
}
