package dev.bitloom.bits;

import dev.bitloom.model.TableCode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A table code, for codewords of any length. */
final class CanonicalTable {
  private final int[] lengths;
  private final long[] codewords;
  private final int[] countByLength;
  private final int[] valuesInOrder;

  CanonicalTable(TableCode code) {
    lengths = code.lengths().stream().mapToInt(Integer::intValue).toArray();
    codewords = code.codewords();
    countByLength = new int[Arrays.stream(lengths).max().orElseThrow() + 1];
    for (int length : lengths) {
      countByLength[length]++;
    }
    valuesInOrder =
        IntStream.range(0, lengths.length)
            .boxed()
            .sorted(Comparator.comparingInt(value -> lengths[value]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  void encode(BitWriter out, int value) {
    for (int bit = lengths[value] - 1; bit >= 0; bit--) {
      out.field(codewords[value] >>> bit & 1, 1);
    }
  }

  /** Returns -1 for bits that an incomplete table leaves unused. */
  long decode(BitWindow in) {
    // `rank` is the place of the bits so far among the prefixes that no shorter codeword took.
    long rank = 0;
    int shorter = 0;
    for (int length = 1; length < countByLength.length; length++) {
      rank = rank << 1 | in.field(1);
      if (rank < countByLength[length]) {
        return valuesInOrder[shorter + (int) rank];
      }
      rank -= countByLength[length];
      shorter += countByLength[length];
    }
    return -1;
  }
}
