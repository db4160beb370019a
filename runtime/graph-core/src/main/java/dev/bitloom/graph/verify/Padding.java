package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.model.Endianness;

/** What may follow the contents of a bit stream: a few zeros. */
final class Padding {
  /** The peers pad to whole words, of up to 128 bits. */
  private static final int MAX_BITS = 256;

  private Padding() {}

  static void check(BitSource source, Endianness order, long end, String last) {
    long left = source.bitLength().orElseThrow() - end;
    BitReader reader = new BitReader(source, order);
    reader.position(end);
    boolean padding = left <= MAX_BITS;
    for (long i = 0; padding && i < left; i++) {
      padding = reader.readBits(1) == 0;
    }
    if (!padding) {
      throw new MalformedDataException(
          source.name(),
          end,
          left
              + " bits of trailing data follow "
              + last
              + "; the file is damaged, or the properties belong to another graph");
    }
  }
}
