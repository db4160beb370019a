package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.Signed;
import dev.bitloom.bits.Words;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import org.jspecify.annotations.Nullable;

/** Decodes records in any codes: through tables where they reach, and else by interpretation. */
@SuppressWarnings("EnumOrdinal") // The codes come in the order of the fields.
final class GeneralDecoder extends BvDecoder {
  private final FieldCode[] codes;
  private final boolean littleEndian;
  private final @Nullable FieldVisitor tracer;

  GeneralDecoder(
      BitSource source,
      Endianness endianness,
      BvShape shape,
      FieldCode[] codes,
      @Nullable FieldVisitor tracer) {
    super(
        source,
        endianness,
        shape,
        codes[BvField.FIRST_RESIDUALS.ordinal()].code,
        codes[BvField.RESIDUALS.ordinal()].code);
    this.codes = codes;
    this.tracer = tracer;
    this.littleEndian = endianness == Endianness.LITTLE;
  }

  private long read(BvField field) {
    long value = read(codes[field.ordinal()]);
    if (tracer != null) {
      tracer.field(field, value);
    }
    return value;
  }

  private long read(FieldCode code) {
    int at = cursor;
    int entry;
    long high;
    long lastBit;
    if (littleEndian) {
      long word = Words.loadLittleEndian(window, at);
      entry = code.selectors[(int) word & ((1 << FieldCode.TABLE_BITS) - 1)];
      // A shift uses only the low six bits of its count, so the entry's parts need no mask.
      high = word >>> entry & ~(-1L << (entry >>> 8));
      lastBit = word >>> entry >>> (entry >>> 8) & 1;
    } else {
      long word = Words.loadBigEndian(window, at);
      entry = code.selectors[(int) (word >>> -FieldCode.TABLE_BITS)];
      long both = word << entry >>> ~(entry >>> 8);
      high = both >>> 1;
      lastBit = both & 1;
    }
    int row = 2 * (entry >>> 16);
    long shortCount = code.buckets[row + 1];
    long isLong = (shortCount - 1 - high) >> 63;
    int length = (entry & 0xFF) + (entry >>> 8 & 0xFF) - (int) isLong;
    if (length > Words.GOOD_BITS || at + length > limit) {
      return readSlowly(code.code, at);
    }
    cursor = at + length;
    return code.buckets[row] + high + ((high + lastBit - shortCount) & isLong);
  }

  @Override
  public int readHeader(long node) {
    long outdegree = read(BvField.OUTDEGREES);
    if (outdegree > maxOutdegree) {
      throw badOutdegree(outdegree);
    }
    long distance = outdegree == 0 || windowSize == 0 ? 0 : read(BvField.REFERENCES);
    if (distance > windowSize || distance > node) {
      throw badReference(distance);
    }
    reference = (int) distance;
    return (int) outdegree;
  }

  @Override
  public long[] readList(
      long node, int outdegree, long[] referenced, int referencedDegree, long[] into) {
    long[] list = into;
    int copied = 0;
    if (reference != 0) {
      list = room(list, referencedDegree, 0);
      copied = readBlocks(referenced, referencedDegree, list);
      if (copied > outdegree) {
        throw tooManyCopied(copied, outdegree);
      }
    }
    long count = copied == outdegree || minInterval == 0 ? 0 : read(BvField.INTERVAL_COUNTS);
    int spanned = readIntervals(node, count, outdegree - copied);
    int missing = outdegree - copied - spanned;
    if (missing > 0) {
      readResiduals(node, residualBuffer(node, missing), missing);
    }
    list = room(list, outdegree, copied);
    mergeIntervals(list, copied, (int) count, spanned);
    mergeResiduals(list, copied + spanned, missing);
    return list;
  }

  private int readBlocks(long[] referenced, int referencedDegree, long[] list) {
    long count = read(BvField.BLOCK_COUNTS);
    int passed = 0;
    int copied = 0;
    for (long block = 0; block <= count; block++) {
      int left = referencedDegree - passed;
      long size = block == count ? left : read(BvField.BLOCKS) + Math.min(block, 1);
      if (size < 0 || size > left) {
        throw badBlocks(referencedDegree);
      }
      if (block % 2 == 0) {
        copy(referenced, passed, list, copied, (int) size);
        copied += (int) size;
      }
      passed += (int) size;
    }
    return copied;
  }

  private int readIntervals(long node, long count, int room) {
    int spanned = 0;
    for (int index = 0; index < count; index++) {
      long gap = read(BvField.INTERVAL_STARTS);
      long start = index == 0 ? node + Signed.fromNatural(gap) : intervals[2 * index - 1] + 1 + gap;
      spanned += addInterval(index, start, read(BvField.INTERVAL_LENGTHS), room - spanned);
    }
    return spanned;
  }

  private void readResiduals(long node, long[] into, int count) {
    long successor = node + Signed.fromNatural(read(BvField.FIRST_RESIDUALS));
    long signs = successor;
    into[0] = successor;
    for (int i = 1; i < count; i++) {
      successor += read(BvField.RESIDUALS) + 1;
      signs |= successor;
      into[i] = successor;
    }
    if (signs < 0 || successor >= nodes) {
      throw badResidual();
    }
  }
}
