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
  public int readRecord(long node, SuccessorList[] recent, SuccessorList into) {
    long stated = read(BvField.OUTDEGREES);
    if (stated == 0) {
      return empty(node, into);
    } else if (stated > maxOutdegree) {
      throw badOutdegree(stated);
    }
    long distance = windowSize == 0 ? 0 : read(BvField.REFERENCES);
    if (distance > windowSize || distance > node) {
      throw badReference(distance);
    }
    int outdegree = (int) stated;
    SuccessorList referenced = recent[(int) (node - distance) & (recent.length - 1)];
    int blockCount = 0;
    int copied = 0;
    if (distance != 0) {
      if (referenced.node != node - distance) {
        return (int) distance;
      }
      long count = read(BvField.BLOCK_COUNTS);
      // Only the first block can be empty.
      if (count > referenced.outdegree + 1) {
        throw badBlocks(referenced.outdegree);
      }
      blockCount = (int) count;
      copied = readBlocks(blockEnds(blockCount), blockCount, referenced.outdegree);
      if (copied > outdegree) {
        throw tooManyCopied(copied, outdegree);
      }
    }
    long count = copied == outdegree || minInterval == 0 ? 0 : read(BvField.INTERVAL_COUNTS);
    int spanned = readIntervals(node, count, outdegree - copied);
    int residuals = outdegree - copied - spanned;
    if (!hasRoom(into, outdegree)) {
      grow(node, into, outdegree, residuals);
    }
    long[] list =
        layOut(node, outdegree, referenced, blockCount, copied, (int) count, spanned, into);
    if (residuals != 0) {
      mergeResiduals(node, list, residuals, outdegree);
    }
    return 0;
  }

  private int readBlocks(int[] ends, int count, int referencedDegree) {
    int passed = 0;
    int copied = 0;
    for (int block = 0; block <= count; block++) {
      int left = referencedDegree - passed;
      long size = block == count ? left : read(BvField.BLOCKS) + Math.min(block, 1);
      if (size < 0 || size > left) {
        throw badBlocks(referencedDegree);
      }
      copied += block % 2 == 0 ? (int) size : 0;
      passed += (int) size;
      ends[block] = passed;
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

  private void mergeResiduals(long node, long[] list, int count, int outdegree) {
    long successor = node + Signed.fromNatural(read(BvField.FIRST_RESIDUALS));
    int tail = count;
    int to = 0;
    while (true) {
      if (successor < 0 || successor >= nodes) {
        throw badResidual();
      }
      if (list[tail] <= successor) {
        int moved = moveBelow(successor, list, tail, to, outdegree);
        tail += moved;
        to += moved;
        if (list[tail] == successor) {
          throw repeated();
        }
      }
      list[to++] = successor;
      if (to == tail) {
        return;
      }
      successor += read(BvField.RESIDUALS) + 1;
    }
  }
}
