package dev.bitloom.bits;

import static dev.bitloom.bits.LookupTables.MISSING;
import static dev.bitloom.model.TableCode.MAX_LENGTH;

import dev.bitloom.model.TableCode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A code that lists its codewords, in a form that is quick to build. In the order of their bits the
 * codewords fall into runs of consecutive ones, of which a canonical code has one for each length.
 */
final class PrefixCode {
  /** What messages call lengths that came from the data. */
  static final String SOURCE = "codeword lengths";

  private final int[] lengths;

  /** Each value's codeword, followed by zeros up to the greatest length. */
  private final long[] padded;

  /** The values that have a codeword, in the order of its bits. */
  private final int[] sorted;

  /** The first codeword of each run. */
  private final long[] runStarts;

  /** Where each run starts in {@link #sorted}, and then where the last one ends. */
  private final int[] runBounds;

  private final int longest;

  private PrefixCode(int[] lengths, long[] padded, int[] sorted, int mostRuns) {
    this.lengths = lengths;
    this.padded = padded;
    this.sorted = sorted;
    long[] starts = new long[mostRuns + 1];
    runBounds = new int[mostRuns + 2];
    int runs = 0;
    int most = 0;
    int length = 0;
    long next = 0;
    for (int i = 0; i < sorted.length; i++) {
      int value = sorted[i];
      if (lengths[value] != length || padded[value] != next) {
        length = lengths[value];
        most = Math.max(most, length);
        starts[runs] = padded[value];
        runBounds[runs++] = i;
      }
      next = padded[value] + span(length);
    }
    runBounds[runs] = sorted.length;
    runStarts = Arrays.copyOf(starts, Math.max(1, runs));
    longest = most;
  }

  static PrefixCode of(TableCode code) {
    int[] lengths = code.lengths().stream().mapToInt(Integer::intValue).toArray();
    long[] padded = code.codewords();
    Arrays.setAll(padded, value -> padded[value] * span(lengths[value]));
    int[] sorted =
        IntStream.range(0, lengths.length)
            .filter(value -> lengths[value] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(value -> padded[value]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new PrefixCode(lengths, padded, sorted, sorted.length);
  }

  /** Builds the canonical code for lengths that are its own from now on. */
  static PrefixCode canonical(int[] lengths) {
    int[] places = new int[MAX_LENGTH + 1];
    for (int value = 0; value < lengths.length; value++) {
      if (lengths[value] < 0 || lengths[value] > MAX_LENGTH) {
        throw new MalformedDataException(
            SOURCE,
            "that of " + value + " is " + lengths[value] + ", and not from 0 to " + MAX_LENGTH);
      }
      places[lengths[value]]++;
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
    for (int value = 0; value < lengths.length; value++) {
      int length = lengths[value];
      if (length != 0) {
        sorted[places[length]++] = value;
        padded[value] = next[length];
        next[length] += span(length);
      }
    }
    return new PrefixCode(lengths, padded, sorted, Math.min(count, MAX_LENGTH));
  }

  /** Returns how many patterns of the greatest length start with one codeword. */
  private static long span(int length) {
    return 1L << (MAX_LENGTH - length);
  }

  boolean isEmpty() {
    return sorted.length == 0;
  }

  int values() {
    return lengths.length;
  }

  int longest() {
    return longest;
  }

  TableCode toCanonicalDefinition() {
    return new TableCode(Arrays.stream(lengths).boxed().toList());
  }

  /** As {@link WordCode#encode}, for a value below {@link #values}. */
  long encode(int value, boolean little) {
    int length = lengths[value];
    long codeword =
        little ? Long.reverse(padded[value] << Byte.SIZE) : padded[value] >>> (MAX_LENGTH - length);
    return length == 0 ? MISSING : codeword << 8 | length;
  }

  /** As {@link WordCode#decode}. */
  long decode(long word, boolean little) {
    return find(firstHighest(word, little));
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
    for (int value : sorted) {
      int length = lengths[value];
      if (length <= bits) {
        int pattern = (int) (padded[value] >>> (MAX_LENGTH - bits));
        if (little) {
          long entry = WordCode.entry(value, length, length);
          for (int i = Integer.reverse(pattern) >>> -bits; i < 1 << bits; i += 1 << length) {
            table[from + i] = entry;
          }
        } else {
          long entry = WordCode.entry(value - (pattern >>> (bits - length)), 0, length);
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
        return found >>> 8;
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
