package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.LookupTables;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.Signed;
import dev.bitloom.bits.Words;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.util.HashMap;
import java.util.Map;

/** Decodes records in any codes: short codewords from tables, the rest by interpretation. */
@SuppressWarnings("EnumOrdinal") // Codes fills its arrays in the order of the fields.
final class GeneralDecoder extends BvDecoder {
  private static final int TABLE_BITS = 10;

  private final Codes codes;
  private final boolean littleEndian;

  GeneralDecoder(BitSource source, Endianness endianness, BvShape shape, Codes codes) {
    super(
        source,
        endianness,
        shape,
        codes.codes[BvField.FIRST_RESIDUALS.ordinal()],
        codes.codes[BvField.RESIDUALS.ordinal()]);
    this.codes = codes;
    this.littleEndian = endianness == Endianness.LITTLE;
  }

  private long read(BvField field) {
    int at = cursor;
    int pattern =
        littleEndian
            ? (int) Words.loadLittleEndian(window, at) & ((1 << TABLE_BITS) - 1)
            : (int) (Words.loadBigEndian(window, at) >>> -TABLE_BITS);
    int entry = codes.tables[field.ordinal()][pattern];
    int length = entry & 0xFF;
    if (length > TABLE_BITS || at + length > limit) {
      return readSlowly(codes.codes[field.ordinal()], at);
    }
    cursor = at + length;
    return (long) entry >>> 8;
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

  /** Each field's code and table, by ordinal, shared by all decoders of a graph. */
  static final class Codes {
    private final RuntimeCode[] codes = new RuntimeCode[BvField.values().length];
    private final int[][] tables = new int[codes.length][];

    static Codes of(BvCodeSet set, Endianness endianness) {
      Codes prepared = new Codes();
      Map<CodeDefinition, int[]> shared = new HashMap<>();
      int index = 0;
      for (BvField field : BvField.values()) {
        RuntimeCode code = RuntimeCode.of(set.get(field));
        prepared.codes[index] = code;
        prepared.tables[index++] =
            shared.computeIfAbsent(
                code.definition(), absent -> LookupTables.decoding(code, endianness, TABLE_BITS));
      }
      return prepared;
    }
  }
}
