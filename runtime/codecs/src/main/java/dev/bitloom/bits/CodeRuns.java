package dev.bitloom.bits;

import static dev.bitloom.bits.BulkChunks.FEWEST;
import static dev.bitloom.bits.Words.GOOD_BITS;

import org.jspecify.annotations.Nullable;

/**
 * Reads and writes runs of values in a {@link RuntimeCode}. The ranges have been checked. Values go
 * to whichever of two arrays is given, which costs less than a second pass would.
 *
 * <p>The loops take two codewords from a word, and refill it from a load whose place was known
 * before their lengths were. So a codeword waits for the length of the one before, and never for a
 * load.
 */
final class CodeRuns {
  /** The largest parameter with which a word nearly always holds two Rice codewords. */
  private static final int RICE_IN_PAIRS = 22;

  private CodeRuns() {}

  static void read(
      BitReader in,
      RuntimeCode code,
      long @Nullable [] longs,
      int @Nullable [] ints,
      int from,
      int end) {
    boolean rice = code.rice >= 0 && code.rice <= RICE_IN_PAIRS;
    long[] table = code.decoding(in.little, rice ? 0 : end - from);
    for (int i = from; i < end; i++) {
      if (end - i >= FEWEST && in.cursor <= in.limit - 2 * GOOD_BITS) {
        i =
            rice
                ? takeRice(in, code, longs, ints, i, end)
                : takeTabled(in, code, table, longs, ints, i, end);
      }
      if (i < end) {
        long value = in.next(code);
        store(longs, ints, i, ints == null ? value : BulkChunks.toInt(value, i, in));
      } else {
        return;
      }
    }
  }

  private static void store(long @Nullable [] longs, int @Nullable [] ints, int index, long value) {
    if (ints != null) {
      ints[index] = (int) value;
    } else if (longs != null) {
      longs[index] = value;
    }
  }

  /** Returns where to stop so that the refills of all pairs lie within the good bits. */
  private static int lastOfPairs(BitReader in, int from, int end) {
    return from + 2 * Math.min((end - from) / 2, (in.limit - in.cursor) / GOOD_BITS - 1);
  }

  private static long skip(long word, int count, boolean little) {
    return little ? word >>> count : word << count;
  }

  /**
   * Returns the word after some of its bits, given the word that starts where its good bits end.
   */
  private static long refill(long word, int used, long further, boolean little) {
    return skip(word, used, little) | skip(further, GOOD_BITS - used, !little);
  }

  /** Goes on for as long as the table knows both codewords, and they and their values fit. */
  private static int takeTabled(
      BitReader in,
      RuntimeCode code,
      long[] table,
      long @Nullable [] longs,
      int @Nullable [] ints,
      int from,
      int end) {
    boolean little = in.little;
    byte[] window = in.window;
    int at = in.cursor;
    int i = from;
    long word = in.peek(at);
    for (int last = lastOfPairs(in, from, end); i < last; i += 2) {
      long further = Words.load(window, at + GOOD_BITS, little);
      long first = RuntimeCode.lookUp(table, word, little);
      long rest = skip(word, (int) first, little);
      long second = RuntimeCode.lookUp(table, rest, little);
      int used = ((int) first & 63) + ((int) second & 63);
      long one = WordCode.value(first, word, little);
      long other = WordCode.value(second, rest, little);
      if (first == 0
          || second == 0
          || used > GOOD_BITS
          || (ints != null && (one | other) > Integer.MAX_VALUE)) {
        break;
      }
      store(longs, ints, i, code.fromNatural(one));
      store(longs, ints, i + 1, code.fromNatural(other));
      word = refill(word, used, further, little);
      at += used;
    }
    in.cursor = at;
    return i;
  }

  /** Does the same by the formula, which needs no table. Its values all fit an int. */
  private static int takeRice(
      BitReader in,
      RuntimeCode code,
      long @Nullable [] longs,
      int @Nullable [] ints,
      int from,
      int end) {
    boolean little = in.little;
    byte[] window = in.window;
    int k = code.rice;
    int at = in.cursor;
    int i = from;
    long word = in.peek(at);
    for (int last = lastOfPairs(in, from, end); i < last; i += 2) {
      int first = WordCode.zeros(word, little) + k + 1;
      store(longs, ints, i, code.fromNatural(rice(word, first, k, little)));
      long rest = skip(word, first, little);
      int second = WordCode.zeros(rest, little) + k + 1;
      store(longs, ints, i + 1, code.fromNatural(rice(rest, second, k, little)));
      int used = first + second;
      if (used > GOOD_BITS) {
        break;
      }
      word = refill(word, used, Words.load(window, at + GOOD_BITS, little), little);
      at += used;
    }
    in.cursor = at;
    return i;
  }

  private static long rice(long word, int length, int k, boolean little) {
    // In big-endian order the one that ends the zeros stands just above the remainder.
    return little
        ? (word >>> (length - k) & ~(-1L << k)) | (length - k - 1L) << k
        : (word >>> -length) + ((length - k - 2L) << k);
  }

  /** Returns the bits of a run, or throws for a value that has no codeword. */
  static long length(RuntimeCode code, boolean little, long[] values, int from, int end) {
    long bits = 0;
    for (int i = from; i < end; i++) {
      int length = (int) code.encode(values[i], little) & 0xFF;
      bits += length <= BitBuffer.MAX_APPEND ? length : code.length(values[i]);
    }
    return bits;
  }
}
