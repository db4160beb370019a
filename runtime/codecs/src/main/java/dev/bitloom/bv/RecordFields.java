package dev.bitloom.bv;

import dev.bitloom.bits.Cold;
import dev.bitloom.bits.Signed;
import dev.bitloom.model.BvField;
import java.util.Arrays;

/** The numbers of one record, exactly as they are stored. One instance is reused for every node. */
public final class RecordFields {
  /** The least length of each array, which is all that {@link #note} uses. */
  private static final int NOTED = 1 << 10;

  private final int window;
  private final int minInterval;
  private int outdegree;
  private int reference;
  private int copied;
  private int blockCount;
  private int intervalCount;
  private int residualCount;
  private long[] blocks = new long[NOTED];
  private long[] intervals = new long[NOTED];
  private long[] residuals = new long[NOTED];

  /** Prepares for a graph with this window and shortest interval, either of which may be 0. */
  public RecordFields(int window, int minInterval) {
    this.window = window;
    this.minInterval = minInterval;
  }

  /** Returns the shortest run that is stored as an interval. WebGraph never so stores just one. */
  static int shortestRun(int minInterval) {
    return minInterval == 0 ? Integer.MAX_VALUE : Math.max(2, minInterval);
  }

  /** Works out the record of a sorted list. The referenced list counts only with a reference. */
  public void split(
      long node, long[] list, int degree, int distance, long[] referenced, int referencedDegree) {
    outdegree = degree;
    reference = distance;
    blockCount = 0;
    if (residuals.length < degree) {
      residuals = new long[roomFor(degree)];
    }
    if (distance == 0) {
      copied = 0;
      splitExtras(node, list, degree);
    } else {
      int extras = splitBlocks(list, degree, referenced, referencedDegree);
      copied = degree - extras;
      splitExtras(node, residuals, extras);
    }
  }

  /** Finds the blocks, and leaves the successors that they do not copy among the residuals. */
  private int splitBlocks(long[] list, int degree, long[] referenced, int referencedDegree) {
    int extras = 0;
    // Lists often start alike, or are the same.
    int differing = Arrays.mismatch(list, 0, degree, referenced, 0, referencedDegree);
    int passed = differing < 0 ? degree : differing;
    int blockStart = 0;
    for (int i = passed; i < degree; i++) {
      long successor = list[i];
      if (passed < referencedDegree && referenced[passed] < successor) {
        if ((blockCount & 1) == 0) {
          addBlock(passed - blockStart);
          blockStart = passed;
        }
        do {
          passed++;
        } while (passed < referencedDegree && referenced[passed] < successor);
      }
      if (passed < referencedDegree && referenced[passed] == successor) {
        if ((blockCount & 1) == 1) {
          addBlock(passed - blockStart);
          blockStart = passed;
        }
        passed++;
      } else {
        residuals[extras++] = successor;
      }
    }
    if ((blockCount & 1) == 0 && passed < referencedDegree) {
      addBlock(passed - blockStart);
    }
    return extras;
  }

  private void addBlock(int size) {
    if (blockCount == blocks.length) {
      blocks = Arrays.copyOf(blocks, roomFor(blockCount + 1));
    }
    blocks[blockCount] = (long) size - Math.min(blockCount, 1);
    blockCount++;
  }

  /** The extras may be in the array of residuals, where gaps then replace them. */
  private void splitExtras(long node, long[] extras, int count) {
    int shortest = shortestRun(minInterval);
    long intervalEnd = -1;
    long residual = -1;
    int gaps = 0;
    intervalCount = 0;
    for (int i = 0; i < count; ) {
      long start = extras[i];
      int run = 1;
      while (i + run < count && extras[i + run] == start + run) {
        run++;
      }
      i += run;
      if (run >= shortest) {
        addInterval(
            intervalEnd < 0 ? Signed.toNatural(start - node) : start - intervalEnd - 1, run);
        intervalEnd = start + run;
      } else {
        residuals[gaps++] = residual < 0 ? Signed.toNatural(start - node) : start - residual - 1;
        residual = start + run - 1;
        while (--run > 0) {
          residuals[gaps++] = 0;
        }
      }
    }
    residualCount = gaps;
  }

  private void addInterval(long gap, int length) {
    if (2 * intervalCount + 1 >= intervals.length) {
      intervals = Arrays.copyOf(intervals, roomFor(intervals.length + 2));
    }
    intervals[2 * intervalCount] = gap;
    intervals[2 * intervalCount++ + 1] = (long) length - minInterval;
  }

  /** Stores a number. Too high an index wraps around, which {@link #endNotes} then finds. */
  void note(BvField field, int index, long value) {
    if (field == BvField.BLOCKS) {
      blocks[index & (NOTED - 1)] = value;
    } else if (field == BvField.INTERVAL_STARTS) {
      intervals[(2 * index) & (NOTED - 1)] = value;
    } else if (field == BvField.INTERVAL_LENGTHS) {
      intervals[(2 * index + 1) & (NOTED - 1)] = value;
    } else {
      residuals[index & (NOTED - 1)] = value;
    }
  }

  /** Completes a record whose numbers were noted, and tells whether there was room for them all. */
  boolean endNotes(int degree, int distance, int copies, int blocks, int intervals, int residuals) {
    outdegree = degree;
    reference = distance;
    copied = copies;
    blockCount = blocks;
    intervalCount = intervals;
    residualCount = residuals;
    return blocks <= NOTED && intervals <= NOTED / 2 && residuals <= NOTED;
  }

  @Cold
  private static int roomFor(int count) {
    return (int) Math.min(count + count / 2L, BvShape.MAX_OUTDEGREE);
  }

  /** Returns the outdegree. */
  public int outdegree() {
    return outdegree;
  }

  /** Tells whether the record stores a reference, even one of 0. */
  public boolean hasReference() {
    return outdegree > 0 && window > 0;
  }

  /** Returns the distance to the referenced node, or 0. Only then are there no block fields. */
  public int reference() {
    return reference;
  }

  /** Returns how many successors the blocks copy. */
  public int copied() {
    return copied;
  }

  /** Returns the number of blocks. */
  public int blockCount() {
    return blockCount;
  }

  /** Returns a block's stored length. */
  public long block(int index) {
    return blocks[index];
  }

  /** Tells whether the record stores a count of intervals, even one of 0. */
  public boolean hasIntervalCount() {
    return copied < outdegree && minInterval > 0;
  }

  /** Returns the number of intervals. */
  public int intervalCount() {
    return intervalCount;
  }

  /** Returns an interval's stored start. */
  public long intervalStart(int index) {
    return intervals[2 * index];
  }

  /** Returns an interval's stored length. */
  public long intervalLength(int index) {
    return intervals[2 * index + 1];
  }

  /** Returns the number of residuals. */
  public int residualCount() {
    return residualCount;
  }

  /** Returns a residual as stored: the first relative to the node, the others as gaps. */
  public long residual(int index) {
    return residuals[index];
  }

  /** Gives every stored number to a visitor, in order. */
  @Cold
  public void visit(FieldVisitor visitor) {
    visitor.field(BvField.OUTDEGREES, outdegree);
    if (hasReference()) {
      visitor.field(BvField.REFERENCES, reference);
    }
    if (reference != 0) {
      visitor.field(BvField.BLOCK_COUNTS, blockCount);
    }
    for (int i = 0; i < blockCount; i++) {
      visitor.field(BvField.BLOCKS, blocks[i]);
    }
    if (hasIntervalCount()) {
      visitor.field(BvField.INTERVAL_COUNTS, intervalCount);
    }
    for (int i = 0; i < intervalCount; i++) {
      visitor.field(BvField.INTERVAL_STARTS, intervalStart(i));
      visitor.field(BvField.INTERVAL_LENGTHS, intervalLength(i));
    }
    for (int i = 0; i < residualCount; i++) {
      visitor.field(i == 0 ? BvField.FIRST_RESIDUALS : BvField.RESIDUALS, residuals[i]);
    }
  }
}
