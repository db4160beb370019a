package dev.bitloom.bv;

import static dev.bitloom.bv.CompactRecord.BLOCKS;
import static dev.bitloom.bv.CompactRecord.BLOCK_COUNTS;
import static dev.bitloom.bv.CompactRecord.FIRST_RESIDUALS;
import static dev.bitloom.bv.CompactRecord.INTERVAL_COUNTS;
import static dev.bitloom.bv.CompactRecord.INTERVAL_LENGTHS;
import static dev.bitloom.bv.CompactRecord.INTERVAL_STARTS;
import static dev.bitloom.bv.CompactRecord.MOST_BLOCKS;
import static dev.bitloom.bv.CompactRecord.MOST_INTERVALS;
import static dev.bitloom.bv.CompactRecord.MOST_RESIDUALS;
import static dev.bitloom.bv.CompactRecord.OUTDEGREES;
import static dev.bitloom.bv.CompactRecord.REFERENCES;
import static dev.bitloom.bv.CompactRecord.RESIDUALS;
import static dev.bitloom.bv.CompactRecord.contextAfter;
import static dev.bitloom.bv.CompactRecord.contextOfBlock;

import dev.bitloom.bits.CodeStats;
import dev.bitloom.bits.Cold;
import dev.bitloom.bits.Signed;
import dev.bitloom.model.BvField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes records in the compact layout, and prices their numbers for the generated {@code cost}.
 * That finds them in increasing order, so a number whose context comes later is priced one late.
 */
abstract class CompactEncoder extends BvEncoder {
  final FieldTables tables;
  private final GeneralWriter out;

  /** Where the numbers that are written are counted too, code by code. */
  @Nullable List<CodeStats> counts;

  /** While a record is only measured, its bits so far; otherwise -1. */
  private long measured = -1;

  /** The fewest bits for the shape of a list without a reference, and with one. */
  private final long[] leastShape = {UNWRITABLE, UNWRITABLE};

  private long head;
  private long lastBlock;
  private int below;

  /** The last residuals on each side, less the node. */
  private long lastBelow;

  private long lastAbove;

  /** The last gap below the node, if there are two residuals there. */
  private long waitingGap;

  private int context;

  CompactEncoder(GeneralWriter out, int windowSize, int minInterval, FieldTables tables) {
    super(out, windowSize, minInterval);
    this.out = out;
    this.tables = tables;
    for (int shape = 1; shape <= CompactRecord.LAST_SHAPE; shape++) {
      int kind = CompactRecord.blocks(shape) < 0 ? 0 : 1;
      leastShape[kind] = Math.min(leastShape[kind], tables.price(OUTDEGREES, shape));
    }
  }

  /** Starts to price a record, and returns the bits of its reference and the least for a shape. */
  final long priceReference(int reference) {
    below = 0;
    head = reference == 0 ? 0 : tables.price(REFERENCES, reference - 1L);
    return head + leastShape[Math.min(reference, 1)];
  }

  final long priceBlock(int index, long value) {
    long before = lastBlock;
    lastBlock = value;
    return index == 0 ? 0 : tables.price(BLOCKS + contextOfBlock(index - 1, 2), before);
  }

  /** Takes the residual at an index, less the node, and what the standard layout stores for it. */
  final long priceResidual(int index, long offset, long gap) {
    if (offset < 0) {
      long bits = priceWaitingGap(gap);
      below++;
      waitingGap = gap;
      lastBelow = offset;
      return bits;
    }
    long value = index == below ? offset : gap;
    int code = index == below ? FIRST_RESIDUALS + 1 : RESIDUALS + context;
    context = contextAfter(value);
    return tables.price(code, value);
  }

  private long priceWaitingGap(long nearer) {
    return below < 2 ? 0 : tables.price(RESIDUALS + contextAfter(nearer), waitingGap);
  }

  /** Returns the bits of the whole record, given those that have been priced. */
  final long priceWhole(long priced, int reference, int blocks, int intervals, int residuals) {
    long bits = priced - leastShape[Math.min(reference, 1)];
    if (blocks != 0) {
      bits += tables.price(BLOCKS + contextOfBlock(blocks - 1, 1), lastBlock);
    }
    if (below != 0) {
      bits += tables.price(FIRST_RESIDUALS, ~lastBelow) + priceWaitingGap(~lastBelow);
    }
    int above = residuals - below;
    if (CompactRecord.isLong(blocks, intervals, residuals)) {
      bits += tables.price(OUTDEGREES + 3, bits - head);
    }
    int shape = CompactRecord.shape(reference == 0 ? -1 : blocks, intervals, below, above);
    bits += tables.price(OUTDEGREES, shape);
    if (CompactRecord.hasMore(shape)) {
      bits += priceRest(BLOCK_COUNTS, blocks - MOST_BLOCKS);
      bits += priceRest(INTERVAL_COUNTS, intervals - MOST_INTERVALS);
      bits += priceRest(OUTDEGREES + 1, below - MOST_RESIDUALS);
      bits += priceRest(OUTDEGREES + 2, above - MOST_RESIDUALS);
    }
    return bits;
  }

  private long priceRest(int code, int rest) {
    return rest < 0 ? 0 : tables.price(code, rest);
  }

  @Override
  public final void write(RecordFields fields) {
    int residuals = fields.residualCount();
    // The residuals come as gaps from the least, and are written outwards from the node.
    below = 0;
    lastAbove = residuals == 0 ? 0 : Signed.fromNatural(fields.residual(0));
    while (below < residuals && lastAbove < 0) {
      lastBelow = lastAbove;
      lastAbove += ++below < residuals ? fields.residual(below) + 1 : 0;
    }
    int blocks = fields.reference() == 0 ? -1 : fields.blockCount();
    int intervals = fields.intervalCount();
    int shape = CompactRecord.shape(blocks, intervals, below, residuals - below);
    long mark = out.writtenBits();
    put(OUTDEGREES, shape);
    mark = charge(BvField.OUTDEGREES, mark);
    mark = putRest(BvField.REFERENCES, REFERENCES, fields.reference() - 1L, mark);
    if (CompactRecord.hasMore(shape)) {
      mark = putRest(BvField.BLOCK_COUNTS, BLOCK_COUNTS, (long) blocks - MOST_BLOCKS, mark);
      mark =
          putRest(
              BvField.INTERVAL_COUNTS, INTERVAL_COUNTS, (long) intervals - MOST_INTERVALS, mark);
      mark = putRest(BvField.OUTDEGREES, OUTDEGREES + 1, (long) below - MOST_RESIDUALS, mark);
      mark =
          putRest(
              BvField.OUTDEGREES, OUTDEGREES + 2, (long) residuals - below - MOST_RESIDUALS, mark);
      if (CompactRecord.isLong(blocks, intervals, residuals)) {
        measured = 0;
        putBody(fields, mark);
        long length = measured;
        measured = -1;
        mark = putRest(BvField.OUTDEGREES, OUTDEGREES + 3, length, mark);
      }
    }
    putBody(fields, mark);
  }

  private long putRest(BvField field, int code, long rest, long mark) {
    if (rest < 0) {
      return mark;
    }
    put(code, rest);
    return charge(field, mark);
  }

  private void putBody(RecordFields fields, long start) {
    for (int i = 0; i < fields.blockCount(); i++) {
      put(BLOCKS + contextOfBlock(i, (long) fields.blockCount() - i), fields.block(i));
    }
    long mark = charge(BvField.BLOCKS, start);
    for (int i = 0; i < fields.intervalCount(); i++) {
      int code = INTERVAL_STARTS + Math.min(i, 1);
      mark = putRest(BvField.INTERVAL_STARTS, code, fields.intervalStart(i), mark);
      mark = putRest(BvField.INTERVAL_LENGTHS, INTERVAL_LENGTHS, fields.intervalLength(i), mark);
    }
    if (below != 0) {
      mark = putRest(BvField.FIRST_RESIDUALS, FIRST_RESIDUALS, ~lastBelow, mark);
      mark = putGaps(fields, ~lastBelow, below - 1, 0, -1, mark);
    }
    if (below != fields.residualCount()) {
      mark = putRest(BvField.FIRST_RESIDUALS, FIRST_RESIDUALS + 1, lastAbove, mark);
      putGaps(fields, lastAbove, below + 1, fields.residualCount(), 1, mark);
    }
  }

  private long putGaps(RecordFields fields, long first, int from, int end, int step, long mark) {
    long before = first;
    for (int i = from; i != end; i += step) {
      put(RESIDUALS + contextAfter(before), fields.residual(i));
      before = fields.residual(i);
    }
    return charge(BvField.RESIDUALS, mark);
  }

  private void put(int code, long value) {
    if (measured >= 0) {
      measured += tables.price(code, value);
      return;
    }
    out.write(tables.code(code), value);
    if (counts != null) {
      count(counts, code, value);
    }
  }

  @Cold
  private static void count(List<CodeStats> counts, int code, long value) {
    counts.get(code).add(value);
  }
}
