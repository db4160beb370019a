package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWindow;
import dev.bitloom.bits.Cold;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.Signed;
import dev.bitloom.model.Endianness;
import java.util.Arrays;

/**
 * Decodes one record at a time. A subclass reads the fields; the checks, the buffers and the
 * assembly of a list, which do not depend on the codes, are here.
 *
 * <p>Whatever the bits, a list comes out strictly increasing and in range, or {@link
 * MalformedDataException} is thrown. No large array is made until the numbers that call for it have
 * been decoded and found in range.
 */
public abstract class BvDecoder extends BitWindow {
  /** Stands for a list that has no array yet. */
  public static final long[] NO_LIST = {};

  /** How many residuals are believed before the data has shown that it holds them. */
  private static final int TRUSTED_RESIDUALS = 1 << 16;

  /** The number of nodes. */
  protected final long nodes;

  /** The largest outdegree that the graph's size allows. */
  protected final int maxOutdegree;

  /** How far back a reference may point. */
  protected final int windowSize;

  /** The length of the shortest interval, or 0. */
  protected final int minInterval;

  /** The reference in the last header read. */
  protected int reference;

  /** The current record's intervals: the first successor of each, then the one after its last. */
  protected long[] intervals = new long[32];

  private long[] residuals = NO_LIST;
  private final RuntimeCode firstResidualCode;
  private final RuntimeCode residualCode;

  /** Starts at the first bit of a source. */
  protected BvDecoder(
      BitSource source,
      Endianness endianness,
      BvShape shape,
      RuntimeCode firstResidualCode,
      RuntimeCode residualCode) {
    super(source, endianness);
    this.nodes = shape.nodes();
    this.maxOutdegree = (int) Math.min(BvShape.MAX_OUTDEGREE, Math.min(nodes, shape.arcs()));
    this.windowSize = shape.window();
    this.minInterval = shape.minInterval();
    this.firstResidualCode = firstResidualCode;
    this.residualCode = residualCode;
  }

  /** Reads the outdegree and the reference of the record at the position, and returns the first. */
  public abstract int readHeader(long node);

  /** Returns the last header's distance to the list that it copies from, or 0. */
  public final int reference() {
    return reference;
  }

  /**
   * Reads the rest of a record whose outdegree is not 0.
   *
   * @param referenced the list that the header refers to, in an array that this method returned;
   *     ignored if there is no reference
   * @param into where to put the list: another array from this method or {@link #NO_LIST}
   * @return the array that holds the list: {@code into}, or a larger one
   */
  public abstract long[] readList(
      long node, int outdegree, long[] referenced, int referencedDegree, long[] into);

  /** Returns an array with room for {@code count} successors that keeps the first {@code kept}. */
  protected final long[] room(long[] list, int count, int kept) {
    return SuccessorLists.holds(list, count) ? list : grow(list, count, kept);
  }

  /** Returns the array in which to decode {@code count} residuals that start at the position. */
  protected final long[] roomForResiduals(long node, long[] list, int count) {
    if (SuccessorLists.holds(list, count)) {
      return list;
    }
    if (count > TRUSTED_RESIDUALS) {
      rehearseResiduals(node, count);
    }
    return grow(list, count, 0);
  }

  /** Returns the side buffer for residuals that will be merged with other parts of a list. */
  protected final long[] residualBuffer(long node, int count) {
    if (!SuccessorLists.holds(residuals, count)) {
      residuals = roomForResiduals(node, residuals, count);
    }
    return residuals;
  }

  /** Copies a block of the referenced list. */
  protected static void copy(long[] referenced, int from, long[] into, int at, int count) {
    SuccessorLists.copy(referenced, from, into, at, count);
  }

  /** Checks the interval at an index of the record, keeps it, and returns its length. */
  protected final int addInterval(int index, long start, long excess, int room) {
    long end = start + excess + minInterval;
    if ((start | end) < 0 || end > nodes || excess > room - minInterval) {
      throw badInterval(excess, room);
    }
    if (2 * index == intervals.length) {
      intervals = Arrays.copyOf(intervals, 4 * index);
    }
    intervals[2 * index] = start;
    intervals[2 * index + 1] = end;
    return (int) excess + minInterval;
  }

  /** Merges the kept intervals, of {@code total} successors, into a list of {@code size}. */
  protected final void mergeIntervals(long[] list, int size, int count, int total) {
    if (!SuccessorLists.insertIntervals(list, size, intervals, count, total)) {
      throw repeated();
    }
  }

  /** Merges the first {@code count} of the side buffer into a list of {@code size}. */
  protected final void mergeResiduals(long[] list, int size, int count) {
    if (!SuccessorLists.insert(list, size, residuals, count)) {
      throw repeated();
    }
  }

  @Cold
  private void rehearseResiduals(long node, int count) {
    long start = position();
    long successor = node + Signed.fromNatural(readSlowly(firstResidualCode, cursor));
    for (int i = 1; i < count && successor >= 0 && successor < nodes; i++) {
      successor += readSlowly(residualCode, cursor) + 1;
    }
    if (successor < 0 || successor >= nodes) {
      throw badResidual();
    }
    position(start);
  }

  @Cold
  private long[] grow(long[] list, int count, int kept) {
    try {
      long[] larger = SuccessorLists.allocate(count);
      System.arraycopy(list, 0, larger, 0, kept);
      return larger;
    } catch (OutOfMemoryError e) {
      throw malformed(
          "a list of "
              + count
              + " successors does not fit in the heap; raise -Xmx if the graph has such lists");
    }
  }

  /** Reports an outdegree past {@link #maxOutdegree}. */
  @Cold
  protected final MalformedDataException badOutdegree(long outdegree) {
    return damaged("the outdegree is " + outdegree + ", and can be at most " + maxOutdegree);
  }

  /** Reports a reference outside the window or before the first node. */
  @Cold
  protected final MalformedDataException badReference(long distance) {
    return damaged(
        "the reference goes back "
            + distance
            + (distance > windowSize ? ", past the window of " + windowSize : ", before node 0"));
  }

  /** Reports blocks that do not fit the referenced list. */
  @Cold
  protected final MalformedDataException badBlocks(int referencedDegree) {
    return damaged("the copy blocks run past the referenced list of " + referencedDegree);
  }

  /** Reports blocks that copy more than the outdegree. */
  @Cold
  protected final MalformedDataException tooManyCopied(int copied, int outdegree) {
    return damaged("the blocks copy " + copied + " successors, but the outdegree is " + outdegree);
  }

  /** Reports a residual that is not a node. */
  @Cold
  protected final MalformedDataException badResidual() {
    return damaged("a successor is outside the graph's " + nodes + " nodes");
  }

  @Cold
  private MalformedDataException badInterval(long excess, int room) {
    return damaged(
        excess > room - minInterval
            ? "the intervals hold more successors than the outdegree allows"
            : "an interval is outside the graph's " + nodes + " nodes");
  }

  @Cold
  private MalformedDataException repeated() {
    return damaged("the list holds a successor twice");
  }

  private MalformedDataException damaged(String problem) {
    return malformed(problem + "; the file is damaged, or the properties belong to another graph");
  }
}
