package dev.bitloom.bv;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bits.Cold;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodewordLengths;

/** Prices and writes records. A subclass supplies the codes. */
public abstract class BvEncoder {
  /** The price of a number that its field's code cannot hold. */
  public static final long UNWRITABLE = 1L << 40;

  /** How far back a reference may point. */
  protected final int windowSize;

  /** The length of the shortest interval, or 0. */
  protected final int minInterval;

  /** The shortest run of successors that becomes an interval. */
  protected final int shortestRun;

  private final BitWriter writer;
  private RecordFields draft;
  private boolean isWhole;
  private final long[] bits = new long[BvField.values().length];

  /** Prepares to write records with this window and shortest interval. */
  protected BvEncoder(BitWriter writer, int windowSize, int minInterval) {
    this.writer = writer;
    this.windowSize = windowSize;
    this.minInterval = minInterval;
    this.shortestRun = RecordFields.shortestRun(minInterval);
    this.draft = new RecordFields(windowSize, minInterval);
  }

  /**
   * Returns the bits of a record after its outdegree, without writing it.
   *
   * @param list the sorted successors, at least one
   * @param reference the distance to the referenced node, or 0 with a referenced degree of 0
   * @param bound a cost that would lose; any result from this up says only that
   */
  public abstract long cost(
      long node,
      long[] list,
      int outdegree,
      int reference,
      long[] referenced,
      int referencedDegree,
      long bound);

  /**
   * Writes a record.
   *
   * @throws IllegalArgumentException if a code cannot hold a number; the stream is then useless
   */
  public abstract void write(RecordFields fields);

  /**
   * Returns the record that was last priced, which saves splitting its list again. Call this only
   * after a cost below its bound.
   *
   * @param spare fields for the same shape of graph, which the encoder keeps in exchange
   * @return the spare itself if the record was too long or this encoder notes none
   */
  public final RecordFields takePriced(RecordFields spare) {
    if (!isWhole) {
      return spare;
    }
    RecordFields priced = draft;
    draft = spare;
    isWhole = false;
    return priced;
  }

  /**
   * Notes a block, a part of an interval or a residual of the record being priced, and returns it.
   */
  protected final long note(BvField field, int index, long value) {
    draft.note(field, index, value);
    return value;
  }

  /** Completes the record being priced, given how many it has of each thing. */
  protected final void endNotes(
      int outdegree, int reference, int copied, int blocks, int intervals, int residuals) {
    isWhole = draft.endNotes(outdegree, reference, copied, blocks, intervals, residuals);
  }

  /** Returns the stream that records go to. */
  public final BitWriter writer() {
    return writer;
  }

  /** Returns how many bits this encoder has spent on a field. */
  @SuppressWarnings("EnumOrdinal")
  public final long bitsFor(BvField field) {
    return bits[field.ordinal()];
  }

  /** Puts the bits written since {@code mark} down to a field, and returns the new mark. */
  @SuppressWarnings("EnumOrdinal")
  protected final long charge(BvField field, long mark) {
    long written = writer.writtenBits();
    bits[field.ordinal()] += written - mark;
    return written;
  }

  /** Prices a number whose codeword is long, or does not exist. */
  protected static long priceSlowly(RuntimeCode code, long value) {
    return value > largest(code) ? UNWRITABLE : CodewordLengths.of(code.definition(), value);
  }

  @Cold
  private static long largest(RuntimeCode code) {
    return code.definition().maxValue();
  }

  /** Returns for how many entries two lists agree, given that their first ones do. */
  protected static int matching(long[] a, int aFrom, int aEnd, long[] b, int bFrom, int bEnd) {
    int most = Math.min(aEnd - aFrom, bEnd - bFrom);
    int count = 1;
    while (count < most && a[aFrom + count] == b[bFrom + count]) {
      count++;
    }
    return count;
  }
}
