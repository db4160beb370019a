package dev.bitloom.bv;

import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.WordCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.List;

/**
 * The codes of a graph as tables, for the general and the compact decoders and encoders. The build
 * generates those from the same emitters as a declared family's, and they name a code by its index.
 *
 * <p>Each code has a narrow {@linkplain WordCode table}, so that all fit in the processor's first
 * cache, and a wide one that is filled only where the narrow one has 0.
 */
@GeneralClasses(tableBits = FieldTables.BITS, wideBits = FieldTables.WIDE_BITS)
final class FieldTables {
  /** How many bits a narrow table looks at. */
  static final int BITS = 8;

  /** How many a wide one looks at, which is enough for every fitted code. */
  static final int WIDE_BITS = 12;

  /** Stands for 0 in a wide table with contexts. Its length fits no word. */
  private static final long UNKNOWN = 63;

  /** With contexts, a table holds no larger value, so a decoder's sums cannot overflow. */
  private static final long LARGEST = 1L << 44;

  private static final int CONTEXT_SHIFT = 12;
  private static final int MORE_BITS = WIDE_BITS - BITS;
  private static final int PRICED = 1 << 10;

  /** The narrow tables, one after another. */
  final long[] entries;

  /** The wide ones. */
  final long[] wide;

  private final RuntimeCode[] codes;
  private final WordCode[] words;
  private final boolean little;

  /** The lengths of each code's first values: 0 if not yet known, and -1 if no byte holds it. */
  private final byte[] prices;

  /**
   * Builds the tables.
   *
   * @param contexts whether each entry also tells the context of a gap that follows its value
   */
  FieldTables(List<CodeDefinition> all, Endianness order, boolean contexts) {
    little = order == Endianness.LITTLE;
    codes = all.stream().map(RuntimeCode::of).toArray(RuntimeCode[]::new);
    words = all.stream().map(code -> WordCode.of(code, order)).toArray(WordCode[]::new);
    entries = new long[all.size() << BITS];
    wide = new long[all.size() << WIDE_BITS];
    prices = new byte[all.size() * PRICED];
    for (int code = 0; code < words.length; code++) {
      for (int pattern = 0; pattern < 1 << BITS; pattern++) {
        entries[code << BITS | pattern] = entry(code, pattern, BITS, contexts);
        for (int rest = 0; entries[code << BITS | pattern] == 0 && rest < 1 << MORE_BITS; rest++) {
          int longer = little ? rest << BITS | pattern : pattern << MORE_BITS | rest;
          long entry = entry(code, longer, WIDE_BITS, contexts);
          wide[code << WIDE_BITS | longer] = entry == 0 && contexts ? UNKNOWN : entry;
        }
      }
    }
  }

  private long entry(int code, int pattern, int bits, boolean contexts) {
    long entry = words[code].entryFor(pattern, bits);
    if (entry == 0 || !contexts) {
      return entry;
    }
    long least = value(entry, little ? pattern : (long) pattern << -bits);
    long most = value(entry, little ? pattern | -1L << bits : ((pattern + 1L) << -bits) - 1);
    int context = CompactRecord.contextAfter(least);
    return most > LARGEST || context != CompactRecord.contextAfter(most)
        ? 0
        : entry | context << CONTEXT_SHIFT;
  }

  /** Returns the entry for a word, given where its code's narrow table starts. */
  long lookUp(int start, long word) {
    long entry = entries[start + pattern(word, BITS)];
    return entry != 0 ? entry : wide[(start << MORE_BITS) + pattern(word, WIDE_BITS)];
  }

  private int pattern(long word, int bits) {
    return little ? (int) word & ~(-1 << bits) : (int) (word >>> -bits);
  }

  long value(long entry, long word) {
    return little ? WordCode.littleEndianValue(entry, word) : WordCode.bigEndianValue(entry, word);
  }

  /** Returns how far the next gap's narrow table is from the first of them. */
  static int contextAfter(long entry) {
    return (int) entry >>> (CONTEXT_SHIFT - BITS) & 15 << BITS;
  }

  RuntimeCode code(int code) {
    return codes[code];
  }

  /** As {@link WordCode#decode}, for a codeword that the tables do not know. */
  long decode(int code, long word) {
    return words[code].decode(word);
  }

  /**
   * Returns the bits of a natural, or at least {@link BvEncoder#UNWRITABLE} if it has no codeword.
   */
  long price(int code, long value) {
    int length = value < PRICED ? prices[code * PRICED + (int) value] : 0;
    return length > 0 ? length : priceAnew(code, value);
  }

  /** Threads may miss each other's prices, and then only work them out again. */
  private long priceAnew(int code, long value) {
    byte length = (byte) words[code].encode(value);
    if (value < PRICED) {
      prices[code * PRICED + (int) value] = length;
    }
    return length >= 0 ? length : BvEncoder.priceSlowly(codes[code], value);
  }
}
