package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.util.Collections;
import java.util.List;

/**
 * What the parts of a record cost at least in some codes, so that most references need not be
 * priced.
 */
final class PriceFloors {
  private static final int MOST_FOR_EXTRA = 255;

  /**
   * The reference and a count of no blocks: the whole price of a list that is the same as another.
   */
  private final long[] forSameList = new long[Overlaps.REACH + 1];

  private final long[] forReference = new long[Overlaps.REACH + 1];

  /**
   * By the leading zeros of a step from the successor before, and of a signed distance from the
   * node plus one.
   */
  private final int[] afterStep = new int[Long.SIZE + 1];

  private final int[] fromNode = new int[Long.SIZE + 1];
  private final int anyExtra;
  private final long anyBlocks;
  private final long someBlocks;
  private final long intervalCount;
  private final int winningAlone;

  PriceFloors(BvOptions options) {
    BvCodeSet codes = options.codes();
    anyBlocks = floor(codes.get(BvField.BLOCK_COUNTS), 0);
    someBlocks = floor(codes.get(BvField.BLOCK_COUNTS), 1) + floor(codes.get(BvField.BLOCKS), 0);
    boolean intervals = options.minIntervalLength() > 0;
    intervalCount = intervals ? floor(codes.get(BvField.INTERVAL_COUNTS), 0) : 0;
    int cheap = 0;
    for (int reference = 0; reference <= Overlaps.REACH; reference++) {
      forReference[reference] = price(codes.get(BvField.REFERENCES), reference);
      forSameList[reference] = forReference[reference] + price(codes.get(BvField.BLOCK_COUNTS), 0);
      cheap |= forReference[reference] + someBlocks < forReference[0] ? 1 << reference : 0;
    }
    winningAlone = cheap;
    long length = intervals ? floor(codes.get(BvField.INTERVAL_LENGTHS), 0) : MOST_FOR_EXTRA;
    CodeDefinition starts = codes.get(BvField.INTERVAL_STARTS);
    for (int zeros = 1; zeros < Long.SIZE; zeros++) {
      long least = (Long.MIN_VALUE >>> zeros) - 1;
      // A successor that follows the one before it may lie inside an interval, and cost nothing.
      afterStep[zeros] =
          least == 0
              ? 0
              : cheaper(
                  floor(codes.get(BvField.RESIDUALS), least), floor(starts, least - 1) + length);
      fromNode[zeros] =
          cheaper(floor(codes.get(BvField.FIRST_RESIDUALS), least), floor(starts, least) + length);
    }
    anyExtra = fromNode[Long.SIZE - 1];
  }

  private static int cheaper(long asResidual, long asInterval) {
    return (int) Math.min(MOST_FOR_EXTRA, Math.min(asResidual, asInterval));
  }

  private static long price(CodeDefinition code, long value) {
    return value > code.maxValue()
        ? BvEncoder.UNWRITABLE
        : Math.min(BvEncoder.UNWRITABLE, CodewordLengths.of(code, value));
  }

  /** Returns a length that no codeword of this value or a greater one is below. */
  private static long floor(CodeDefinition code, long least) {
    long own = price(code, least);
    if (least > code.maxValue()) {
      return own;
    }
    return switch (CodeKind.of(code)) {
      case BUCKET -> Math.min(own, floorOfLaterBuckets((BucketCode) code, least));
      case WIDTH -> {
        WidthCode widths = (WidthCode) code;
        int index = widths.indexOf(least);
        yield floor(widths.selector(), index) + widths.width(index);
      }
      case TABLE -> {
        List<Integer> lengths = ((TableCode) code).lengths();
        yield Collections.min(lengths.subList((int) least, lengths.size()));
      }
      case PRIMITIVE, MINIMAL_BINARY, SIGNED -> own;
    };
  }

  private static long floorOfLaterBuckets(BucketCode code, long least) {
    long next = code.bucketOf(least) + 1;
    if (next > code.lastBucket()) {
      return Long.MAX_VALUE;
    }
    List<Long> sizes = code.sizes();
    long smallest =
        next < sizes.size()
            ? Collections.min(sizes.subList((int) next, sizes.size()))
            : code.size(next);
    return floor(code.selector(), next) + MinimalBinaryCode.width(smallest);
  }

  /**
   * Returns a bit for each reference that could win even with nothing to copy, being cheaper than
   * stating none.
   */
  int winningWithNothingToCopy() {
    return winningAlone;
  }

  /**
   * Returns a floor for a successor that is not copied. It is then stored as a step from some
   * earlier one, or from the node.
   *
   * @param step its distance from the successor before it
   * @param offset its signed distance from the node
   */
  int ofExtra(long step, long offset) {
    return Math.min(
        afterStep[Long.numberOfLeadingZeros(step)],
        fromNode[Long.numberOfLeadingZeros((offset << 1 ^ offset >> 63) + 1)]);
  }

  /** Returns a floor for a record with a reference, going by the lengths of the two lists. */
  long byLengths(int reference, int degree, int referencedDegree) {
    return of(reference, referencedDegree > degree, degree > referencedDegree ? anyExtra : 0);
  }

  long ofSameList(int reference) {
    return forSameList[reference];
  }

  /** Returns a floor for a record with no reference, given the sum of its successors' floors. */
  long alone(long extras) {
    return forReference[0] + intervalCount + extras;
  }

  /**
   * Returns a floor for a record with a reference, given the sum of the floors of what is not
   * copied.
   */
  long of(int reference, boolean skips, long extras) {
    return forReference[reference]
        + (skips ? someBlocks : anyBlocks)
        + extras
        + (extras > 0 ? intervalCount : 0);
  }
}
