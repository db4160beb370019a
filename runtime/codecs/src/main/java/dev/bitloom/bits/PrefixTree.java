package dev.bitloom.bits;

import dev.bitloom.model.Endianness;
import dev.bitloom.model.TableCode;
import java.util.Arrays;

/** A table code, for codewords of any length. */
final class PrefixTree {
  private final int[] lengths;
  private final long[] codewords;

  /**
   * Two entries for each node: where its child's start, the complement of a value, or 0 for unused
   * bits.
   */
  private final int[] children;

  PrefixTree(TableCode code) {
    lengths = code.lengths().stream().mapToInt(Integer::intValue).toArray();
    codewords = code.codewords();
    int[] tree = new int[2 * Arrays.stream(lengths).sum()];
    int used = 2;
    for (int value = 0; value < lengths.length; value++) {
      int node = 0;
      for (int bit = lengths[value] - 1; bit >= 0; bit--) {
        int place = node + (int) (codewords[value] >>> bit & 1);
        if (bit == 0) {
          tree[place] = ~value;
        } else if (tree[place] == 0) {
          tree[place] = used;
          used += 2;
        }
        node = tree[place];
      }
    }
    children = Arrays.copyOf(tree, used);
  }

  void encode(BitWriter out, int value) {
    boolean little = out.endianness() == Endianness.LITTLE;
    out.field(
        little ? Long.reverse(codewords[value]) >>> -lengths[value] : codewords[value],
        lengths[value]);
  }

  /** Returns -1 for bits that an incomplete table leaves unused. */
  long decode(BitWindow in) {
    int node = 0;
    do {
      node = children[node + (int) in.field(1)];
    } while (node > 0);
    return ~node;
  }
}
