package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.Cold;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.Words;
import dev.bitloom.model.Endianness;

/** What the generated decoders of the compact layout need besides a {@link BvDecoder}. */
abstract class CompactDecoder extends BvDecoder {
  /** The bit at which the record being read says that it ends, or 0 if it does not say. */
  long statedEnd;

  /** The counts of the record being read. One with no reference has -1 blocks. */
  long blocks;

  long runs;
  long below;
  long above;

  private final long bits;
  private final boolean little;

  CompactDecoder(
      BitSource source,
      Endianness endianness,
      BvShape shape,
      RuntimeCode firstResidualCode,
      RuntimeCode residualCode) {
    super(source, endianness, shape, firstResidualCode, residualCode);
    this.little = endianness == Endianness.LITTLE;
    this.bits = source.bitLength().orElseThrow();
  }

  /** Sets the counts, and tells whether more must be read, or refused, before they are used. */
  final boolean takeShape(long shape) {
    blocks = CompactRecord.blocks(shape);
    runs = CompactRecord.intervals(shape);
    below = CompactRecord.below(shape);
    above = CompactRecord.above(shape);
    statedEnd = 0;
    return CompactRecord.hasMore(shape) || shape > CompactRecord.LAST_SHAPE;
  }

  /** Returns the entry before a place in a list, or -1 at its start. */
  static long before(long[] lists, int place, int start) {
    int missing = (place - 1 - start) >> 31;
    return lists[place - 1 - missing] | missing;
  }

  /**
   * Moves past a record whose shape says all that it holds, unless anything is unusual. One loop
   * takes all of its codewords, so there is only one branch to mispredict.
   */
  final boolean skipQuickly(FieldTables tables) {
    int at = cursor;
    long word = load(at);
    long entry = tables.lookUp(0, word);
    long shape = tables.value(entry, word);
    if (shape >>> Byte.SIZE != 0) {
      return false;
    }
    for (long codes = CompactRecord.codesAfter((int) shape); ; codes >>= CompactRecord.CODE_BITS) {
      at += (int) entry & 63;
      if (((int) entry & 63) > Words.GOOD_BITS || at > limit || codes < 0) {
        return false;
      } else if (codes == 0) {
        cursor = at;
        return true;
      }
      int code = (int) codes & ~(-1 << CompactRecord.CODE_BITS);
      int context = FieldTables.contextAfter(entry) & (CompactRecord.RESIDUALS - 1 - code) >> 31;
      entry = tables.lookUp((code << FieldTables.BITS) + context, load(at));
    }
  }

  private long load(int at) {
    return little ? Words.loadLittleEndian(window, at) : Words.loadBigEndian(window, at);
  }

  /**
   * Takes the length of the rest of a record, from the position on. Its codewords have a bit each,
   * so no count is believed that the file has no room for.
   */
  final void expectBits(long length) {
    if (length < blocks + 2 * runs + below + above || length > bits - position()) {
      throw badLength();
    }
    statedEnd = position() + length;
  }

  /** Returns a count that a shape only began. */
  final long counted(long begun, long rest) {
    if (rest > maxOutdegree + 1L) {
      throw badShape();
    }
    return begun + rest;
  }

  /** Ends a record at the position. */
  final int ended() {
    if (statedEnd != 0 && statedEnd != position()) {
      throw badLength();
    }
    return 0;
  }

  @Cold
  final MalformedDataException badLength() {
    return damaged("the record does not have the length that it states");
  }

  @Cold
  final MalformedDataException badShape() {
    return damaged("no record of this graph can have these counts");
  }
}
