package dev.bitloom.bv;

import dev.bitloom.bits.LookupTables;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import dev.bitloom.model.MinimalBinaryCode;

/**
 * A code as tables, for the general decoder and encoder. Every code is seen as a bucket code here:
 * one that is not is its own selector, over buckets of one value.
 */
final class FieldCode {
  static final int TABLE_BITS = 12;
  private static final int PRICED = 1 << 10;

  final RuntimeCode code;

  /**
   * For each pattern of the next bits, {@code bucket << 16 | width << 8 | selector's length}. The
   * length is {@link LookupTables#MISSING} where the table does not reach.
   */
  final int[] selectors;

  /** Each bucket's first value, and then how many of its positions are short. */
  final long[] buckets;

  private final long[] costs = new long[PRICED];

  FieldCode(CodeDefinition definition, Endianness endianness) {
    code = RuntimeCode.of(definition);
    BucketCode bucketed = definition instanceof BucketCode it ? it : null;
    RuntimeCode selector = bucketed == null ? code : RuntimeCode.of(bucketed.selector());
    long last = bucketed == null ? definition.maxValue() : bucketed.lastBucket();
    selectors = LookupTables.decoding(selector, endianness, TABLE_BITS);
    buckets = new long[2 * ((int) Math.min(last, (1 << TABLE_BITS) - 1) + 1)];
    for (int pattern = 0; pattern < selectors.length; pattern++) {
      int bucket = selectors[pattern] >>> 8;
      if (bucket > last) {
        selectors[pattern] = LookupTables.MISSING;
        continue;
      }
      long size = bucketed == null ? 1 : bucketed.size(bucket);
      buckets[2 * bucket] = bucketed == null ? bucket : bucketed.start(bucket);
      buckets[2 * bucket + 1] = MinimalBinaryCode.shortCount(size);
      selectors[pattern] =
          bucket << 16 | MinimalBinaryCode.width(size) << 8 | (selectors[pattern] & 0xFF);
    }
    for (int value = 0; value < PRICED; value++) {
      costs[value] = BvEncoder.priceSlowly(code, value);
    }
  }

  long cost(long value) {
    return value < PRICED ? costs[(int) value] : BvEncoder.priceSlowly(code, value);
  }
}
