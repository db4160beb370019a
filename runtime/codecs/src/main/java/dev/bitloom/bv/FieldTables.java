package dev.bitloom.bv;

import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.WordCode;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;

/**
 * The codes of a graph's fields as tables, for the general decoders and encoders. The build
 * generates those from the same emitters as a declared family's, and they name a field by its
 * ordinal.
 */
@GeneralClasses(tableBits = FieldTables.BITS)
final class FieldTables {
  /** How many bits each field's table looks at. */
  static final int BITS = 10;

  private static final int PRICED = 1 << 10;
  private static final int FIELDS = BvField.values().length;

  /** The {@linkplain WordCode tables} of all fields, one after another. */
  final long[] entries = new long[FIELDS << BITS];

  private final RuntimeCode[] codes = new RuntimeCode[FIELDS];
  private final WordCode[] words = new WordCode[FIELDS];

  /** The lengths of each field's first values, where a byte holds them, and otherwise -1. */
  private final byte[] prices = new byte[FIELDS * PRICED];

  FieldTables(BvCodeSet set, Endianness order) {
    int index = 0;
    for (BvField field : BvField.values()) {
      CodeDefinition code = set.get(field);
      codes[index] = RuntimeCode.of(code);
      words[index] = WordCode.of(code, order);
      words[index].fill(entries, index << BITS, BITS);
      for (int value = 0; value < PRICED; value++) {
        prices[index * PRICED + value] = (byte) words[index].encode(value);
      }
      index++;
    }
  }

  RuntimeCode code(int field) {
    return codes[field];
  }

  /** As {@link WordCode#decode}, for a codeword that the table does not know. */
  long decode(int field, long word) {
    return words[field].decode(word);
  }

  /**
   * Returns the bits of a natural, or at least {@link BvEncoder#UNWRITABLE} if it has no codeword.
   */
  long price(int field, long value) {
    int length =
        value < PRICED ? prices[field * PRICED + (int) value] : (byte) words[field].encode(value);
    return length >= 0 ? length : BvEncoder.priceSlowly(codes[field], value);
  }
}
