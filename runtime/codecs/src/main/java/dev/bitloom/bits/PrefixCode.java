package dev.bitloom.bits;

import static dev.bitloom.bits.LookupTables.MISSING;
import static dev.bitloom.model.TableCode.MAX_LENGTH;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.TableCode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A code that lists its codewords, in a form that is quick to build. In the order of their bits the
 * codewords fall into runs of consecutive ones, of which a canonical code has one for each length.
 *
 * <p>A codeword names a symbol. That is the value too, unless the symbol or an earlier one is
 * followed by extra bits, which choose among consecutive values.
 */
final class PrefixCode {
  /** What messages call lengths that came from the data. */
  static final String SOURCE = "codeword lengths";

  /** Keeps every value within a table's entry. */
  static final int MAX_EXTRA_BITS = 32;

  /** A table may leave out codewords that together start one in 2^7 patterns. */
  private static final int RARE = 7;

  private final int[] lengths;

  /** How many extra bits each symbol has. Empty if none has any. */
  private final int[] extraBits;

  /** Each symbol's first value, if there are extra bits. */
  private final long[] firstValues;

  /** Each symbol's codeword, followed by zeros up to the greatest length. */
  private final long[] padded;

  /** The symbols that have a codeword, in the order of its bits. */
  private final int[] sorted;

  /** The first codeword of each run. */
  private final long[] runStarts;

  /** Where each run starts in {@link #sorted}, and then where the last one ends. */
  private final int[] runBounds;

  private PrefixCode(int[] lengths, int[] extraBits, long[] padded, int[] sorted, int mostRuns) {
    this.lengths = lengths;
    this.extraBits = extraBits;
    firstValues = new long[extraBits.length];
    for (int symbol = 1; symbol < extraBits.length; symbol++) {
      firstValues[symbol] = firstValues[symbol - 1] + (1L << extraBits[symbol - 1]);
    }
    this.padded = padded;
    this.sorted = sorted;
    long[] starts = new long[mostRuns + 1];
    runBounds = new int[mostRuns + 2];
    int runs = 0;
    int length = 0;
    long next = 0;
    for (int i = 0; i < sorted.length; i++) {
      int symbol = sorted[i];
      if (lengths[symbol] != length || padded[symbol] != next) {
        length = lengths[symbol];
        starts[runs] = padded[symbol];
        runBounds[runs++] = i;
      }
      next = padded[symbol] + span(length);
    }
    runBounds[runs] = sorted.length;
    runStarts = Arrays.copyOf(starts, Math.max(1, runs));
  }

  static PrefixCode of(TableCode code) {
    int[] lengths = code.lengths().stream().mapToInt(Integer::intValue).toArray();
    long[] padded = code.codewords();
    Arrays.setAll(padded, symbol -> padded[symbol] * span(lengths[symbol]));
    int[] sorted =
        IntStream.range(0, lengths.length)
            .filter(symbol -> lengths[symbol] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(symbol -> padded[symbol]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new PrefixCode(lengths, new int[0], padded, sorted, sorted.length);
  }

  /** Builds the canonical code from arrays that are its own from now on. */
  static PrefixCode canonical(int[] lengths, int[] extraBits) {
    int[] places = new int[MAX_LENGTH + 1];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int most = MAX_LENGTH - (extraBits.length == 0 ? 0 : extraBits[symbol]);
      if (lengths[symbol] < 0 || lengths[symbol] > most) {
        String range = "from 0 to " + most + (most < MAX_LENGTH ? ", given its extra bits" : "");
        throw new MalformedDataException(
            SOURCE, "that of " + symbol + " is " + lengths[symbol] + ", and not " + range);
      }
      places[lengths[symbol]]++;
    }
    long[] next = new long[MAX_LENGTH + 1];
    long used = 0;
    int count = 0;
    for (int length = 1, all = lengths.length - places[0]; count < all; length++) {
      int many = places[length];
      if (many > (span(0) - used) >>> (MAX_LENGTH - length)) {
        throw new MalformedDataException(
            SOURCE,
            "there are more codewords of up to "
                + length
                + " bits than a prefix code can have; the data is damaged");
      }
      next[length] = used;
      places[length] = count;
      used += many * span(length);
      count += many;
    }
    long[] padded = new long[lengths.length];
    int[] sorted = new int[count];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = lengths[symbol];
      if (length != 0) {
        sorted[places[length]++] = symbol;
        padded[symbol] = next[length];
        next[length] += span(length);
      }
    }
    return new PrefixCode(lengths, extraBits, padded, sorted, Math.min(count, MAX_LENGTH));
  }

  /** Returns how many patterns of the greatest length start with one codeword. */
  private static long span(int length) {
    return 1L << (MAX_LENGTH - length);
  }

  boolean isEmpty() {
    return sorted.length == 0;
  }

  private boolean hasExtraBits() {
    return extraBits.length > 0;
  }

  private int extraBits(int symbol) {
    return hasExtraBits() ? extraBits[symbol] : 0;
  }

  private long firstValue(int symbol) {
    return hasExtraBits() ? firstValues[symbol] : symbol;
  }

  int symbols() {
    return lengths.length;
  }

  long maxValue() {
    int last = lengths.length - 1;
    return firstValue(last) + (1L << extraBits(last)) - 1;
  }

  /**
   * Returns the fewest bits, up to a limit, that hold all codewords but rare ones. A smaller table
   * is quicker to fill, and leaves more of the cache to the data.
   */
  int usualLength(int limit) {
    int bits = 1;
    while (bits < limit && spanOfLonger(bits) > span(RARE)) {
      bits++;
    }
    return bits;
  }

  private long spanOfLonger(int bits) {
    long all = 0;
    for (int run = 0; runBounds[run] < sorted.length; run++) {
      int length = lengths[sorted[runBounds[run]]];
      all += length > bits ? (runBounds[run + 1] - runBounds[run]) * span(length) : 0;
    }
    return all;
  }

  CodeDefinition toCanonicalDefinition() {
    TableCode table = new TableCode(Arrays.stream(lengths).boxed().toList());
    return hasExtraBits()
        ? new BucketCode(table, Arrays.stream(extraBits).mapToObj(bits -> 1L << bits).toList(), 1)
        : table;
  }

  /** As {@link WordCode#encode}, for a value up to {@link #maxValue}. */
  long encode(long value, boolean little) {
    int symbol = hasExtraBits() ? LookupTables.find(firstValues, value) : (int) value;
    int length = lengths[symbol];
    int extra = extraBits(symbol);
    long rest = value - firstValue(symbol);
    long codeword =
        little
            ? Long.reverse(padded[symbol] << Byte.SIZE) | rest << length
            : padded[symbol] >>> (MAX_LENGTH - length - extra) | rest;
    return length == 0 ? MISSING : codeword << 8 | (length + extra);
  }

  /** As {@link WordCode#decode}. */
  long decode(long word, boolean little) {
    long found = find(firstHighest(word, little));
    if (found == MISSING || !hasExtraBits()) {
      return found;
    }
    int symbol = (int) (found >>> 8);
    return WordCode.inBucket(
        word, lengths[symbol], firstValues[symbol], 1L << extraBits[symbol], little);
  }

  private static long firstHighest(long word, boolean little) {
    return (little ? Long.reverse(word) : word) >>> Byte.SIZE;
  }

  private long find(long bits) {
    int run = LookupTables.find(runStarts, bits);
    int first = runBounds[run];
    if (first == sorted.length) {
      return MISSING;
    }
    int length = lengths[sorted[first]];
    long place = (bits - runStarts[run]) >> (MAX_LENGTH - length);
    return place < 0 || place >= runBounds[run + 1] - first
        ? MISSING
        : (long) sorted[first + (int) place] << 8 | length;
  }

  /** As {@link WordCode#fill}. */
  void fill(long[] table, int from, int bits, boolean little) {
    for (int symbol : sorted) {
      int length = lengths[symbol];
      if (length <= bits) {
        int extra = extraBits(symbol);
        int pattern = (int) (padded[symbol] >>> (MAX_LENGTH - bits));
        if (little) {
          long entry = WordCode.entry(firstValue(symbol), length, length + extra);
          for (int i = Integer.reverse(pattern) >>> -bits; i < 1 << bits; i += 1 << length) {
            table[from + i] = entry;
          }
        } else {
          long front = padded[symbol] >>> (MAX_LENGTH - length - extra);
          long entry = WordCode.entry(firstValue(symbol) - front, 0, length + extra);
          Arrays.fill(table, from + pattern, from + pattern + (1 << (bits - length)), entry);
        }
      }
    }
  }

  /**
   * Reads a value, and fetches no more than it needs. Returns -1 for bits that start no codeword.
   */
  long read(BitWindow in) {
    while (true) {
      int held = Math.max(0, Math.min(MAX_LENGTH, in.limit - in.cursor));
      long least = firstHighest(in.peek(in.cursor), in.little) & -span(held);
      long found = find(least);
      if ((found & 0xFF) <= held) {
        in.cursor += (int) found & 0xFF;
        int symbol = (int) (found >>> 8);
        return firstValue(symbol) + (hasExtraBits() ? in.field(extraBits[symbol]) : 0);
      }
      long most = least + span(held) - 1;
      long start = runStarts[LookupTables.find(runStarts, most)];
      if (found == MISSING && (start <= least || start > most)) {
        return -1;
      }
      in.require(held + 1);
    }
  }
}
