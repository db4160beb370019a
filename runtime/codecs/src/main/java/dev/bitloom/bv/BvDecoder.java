package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWindow;
import dev.bitloom.bits.Cold;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.Signed;
import dev.bitloom.bits.Words;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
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
  /** How many of the lowest bits of a mark from {@link #readRecords} hold the reference. */
  public static final int REFERENCE_BITS = 13;

  /** How many residuals are believed before the data has shown that it holds them. */
  private static final int TRUSTED_RESIDUALS = 1 << 16;

  /** How many entries a merge steps over at once in a long list. */
  private static final int STRIDE = 8;

  /** What a small count of intervals takes. */
  private static final int INTERVAL_COUNT_BITS = 3;

  /** What an outdegree and a reference seldom exceed. */
  private static final int USUAL_HEAD_BITS = 16;

  /** The number of nodes. */
  protected final long nodes;

  /** The largest outdegree that the graph's size allows. */
  protected final int maxOutdegree;

  /** How far back a reference may point. */
  protected final int windowSize;

  /** The length of the shortest interval, or 0. */
  protected final int minInterval;

  /** How many bits of a word may be used up, so that it still holds nearly any first residual. */
  protected final int bitsBeforeResiduals;

  /** The current record's intervals: the first successor of each, then the one after its last. */
  protected long[] intervals = new long[32];

  private int[] blockEnds = new int[32];
  private final String sourceName;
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
    this.sourceName = source.name();
    this.nodes = shape.nodes();
    this.maxOutdegree = (int) Math.min(BvShape.MAX_OUTDEGREE, Math.min(nodes, shape.arcs()));
    this.windowSize = shape.window();
    this.minInterval = shape.minInterval();
    this.firstResidualCode = firstResidualCode;
    this.residualCode = residualCode;
    this.bitsBeforeResiduals = bitsBefore(firstResidualCode.definition(), nodes);
  }

  /** Returns -1 if the bits are so few that a test against them would often be mispredicted. */
  private static int bitsBefore(CodeDefinition code, long nodes) {
    long farthest = CodewordLengths.of(code, 2 * Math.min(nodes, code.maxValue() / 2));
    long spare = Words.GOOD_BITS - INTERVAL_COUNT_BITS - farthest;
    return spare < USUAL_HEAD_BITS ? -1 : (int) spare;
  }

  /**
   * Decodes the record at the position, unless it refers to a list that is not at hand.
   *
   * @param recent where to look for node x's list: at x modulo the length, a power of two
   * @param into where to put the list; not the one that it refers to
   * @return 0 on success; or else how far back the missing list is, with nothing changed but the
   *     position, which is then somewhere in the record
   */
  public abstract int readRecord(long node, SuccessorList[] recent, SuccessorList into);

  /**
   * Decodes consecutive records into one array, for as long as they are ordinary. It stops before
   * one that is damaged, lacks room, is near the end of the bytes in hand, or refers to a list that
   * is not in the array. Unless {@link #readAhead} helps, {@link #readRecord} then has to read that
   * one. A decoder need not take any.
   *
   * @param oldest the node whose list is first in the array
   * @param held how many lists the array holds; the position is at the record after those
   * @param stop how many it may hold in the end, which must be below 2 to the power {@link
   *     #REFERENCE_BITS}
   * @param lists the array; all that follows the lists in it may be overwritten
   * @param bounds where each list starts, and then where the last one ends
   * @param marks gets, for each new list, the bit at which its record ends, and in the lowest bits
   *     its reference
   * @return how many lists the array now holds
   */
  public int readRecords(
      long oldest, int held, int stop, long[] lists, int[] bounds, long[] marks) {
    return held;
  }

  /**
   * Moves past a record without its reference, as only the compact layout can.
   *
   * @throws UnsupportedOperationException in any other
   */
  public void skipRecord() {
    throw new UnsupportedOperationException("only a compact record can be skipped");
  }

  /** Fetches more bytes if {@link #readRecords} needs them, and returns whether it did. */
  public final boolean readAhead() {
    return refillIfLow();
  }

  /**
   * Returns a bound on the lists of {@link #readRecords}: one may take a quarter of what is left
   * below it.
   */
  protected final int roomForLists(long[] lists, int used) {
    return (int) Math.min(lists.length - 2 * SuccessorList.SLACK, used + 4L * maxOutdegree);
  }

  /** Copies within an array, and may overwrite up to 16 entries from the destination on. */
  protected static void copyRun(long[] lists, int from, int to, int count) {
    SuccessorList.copy(lists, from, lists, to, count);
  }

  /**
   * Writes one or more consecutive numbers. To save branches it writes up to 7 too many, for which
   * {@link #roomForLists} leaves room.
   */
  protected static void fillRun(long[] lists, int to, long first, int count) {
    int done = 0;
    do {
      for (int i = 0; i < 8; i++) {
        lists[to + done + i] = first + done + i;
      }
      done += 8;
      // In this form the JIT compiler does not unroll a loop that seldom repeats.
    } while ((done - count) >>> 31 != 0);
  }

  /** Puts a list from {@link #readRecords} where {@link #readRecord} looks for it. */
  public final void copyInto(
      SuccessorList into, long node, long[] successors, int from, int count) {
    if (!into.hasRoomFor(count)) {
      grow(node, into, count, 0);
    }
    System.arraycopy(successors, from, into.successors, 0, count);
    into.node = node;
    into.outdegree = count;
  }

  /**
   * Moves to a guess at where a record is. The guess errs, and references reach back, by more where
   * records are long, so this move and later ones then fetch more.
   *
   * @param span how many bits 64 records take there
   */
  public final void approach(long bit, long span) {
    expectSpan(span);
    position(bit);
  }

  /** Says that a record near this bit will soon be read, so that its bytes can be on their way. */
  public final void prefetch(long bit) {
    touchAround(bit);
  }

  /** Says the same of the first of several bits. */
  public final void prefetch(long[] bits, int count) {
    touchAround(bits, count);
  }

  /** Ends a record whose outdegree is 0. */
  protected static int empty(long node, SuccessorList into) {
    into.node = node;
    into.outdegree = 0;
    return 0;
  }

  /** Returns the array for where each of some blocks ends, and then the referenced list. */
  protected final int[] blockEnds(int count) {
    if (count >= blockEnds.length) {
      growBlockEnds(count);
    }
    return blockEnds;
  }

  /** Tells whether a list can be laid out without {@link #grow}. */
  protected static boolean hasRoom(SuccessorList list, int outdegree) {
    return list.hasRoomFor(outdegree);
  }

  /** Checks the interval at an index of the record, keeps it, and returns its length. */
  protected final int addInterval(int index, long start, long excess, int room) {
    long end = start + excess + minInterval;
    if ((start | end) < 0 || end > nodes || excess > room - minInterval) {
      throw badInterval(excess, room);
    }
    if (2 * index == intervals.length) {
      growIntervals();
    }
    intervals[2 * index] = start;
    intervals[2 * index + 1] = end;
    return (int) excess + minInterval;
  }

  /**
   * Lays out all of a list but its residuals. The rest goes after room for them, and is followed by
   * the number of nodes as a sentinel.
   *
   * @param blockCount how many blocks have their ends in {@link #blockEnds}
   * @param spanned how many successors the kept intervals hold
   * @return the list's array
   */
  protected final long[] layOut(
      long node,
      int outdegree,
      SuccessorList referenced,
      int blockCount,
      int copied,
      int intervalCount,
      int spanned,
      SuccessorList into) {
    into.node = node;
    into.outdegree = outdegree;
    long[] list = into.successors;
    int tail = outdegree - copied;
    if (copied != 0) {
      referenced.copyBlocks(blockEnds, blockCount, list, tail);
    }
    list[outdegree] = nodes;
    if (spanned != 0 && !into.mergeIntervals(intervals, intervalCount, tail, tail - spanned)) {
      throw repeated();
    }
    return list;
  }

  /**
   * Moves the entries below a bound from the tail of a list to its front, and returns how many.
   *
   * @param end where the sentinel is, which must not be below the bound
   */
  protected static int moveBelow(long bound, long[] list, int tail, int to, int end) {
    int at = tail;
    if (at + 2 * STRIDE < end && list[at + 2 * STRIDE] < bound) {
      do {
        at += STRIDE;
      } while (at + STRIDE < end && list[at + STRIDE] < bound);
      System.arraycopy(list, tail, list, to, at - tail);
    }
    for (long entry = list[at]; entry < bound; entry = list[++at]) {
      list[at + to - tail] = entry;
    }
    return at - tail;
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
  private void growIntervals() {
    try {
      intervals =
          Arrays.copyOf(intervals, (int) Math.min(2L * intervals.length, Integer.MAX_VALUE));
    } catch (OutOfMemoryError e) {
      throw tooLarge("a record of more than " + intervals.length / 2 + " intervals");
    }
  }

  @Cold
  private void growBlockEnds(int count) {
    try {
      blockEnds =
          new int[(int) Math.min(Integer.MAX_VALUE, (long) count + Math.min(count, 1 << 16))];
    } catch (OutOfMemoryError e) {
      throw tooLarge("a record of " + count + " blocks");
    }
  }

  @Cold
  private MalformedDataException tooLarge(String what) {
    return new HeapTooSmallException(
        sourceName,
        position(),
        what + " does not fit in the heap; raise -Xmx if the graph has such lists");
  }

  /** Makes room for a list whose residuals start at the position. The window may move. */
  @Cold
  protected final void grow(long node, SuccessorList list, int count, int residuals) {
    if (residuals > TRUSTED_RESIDUALS) {
      rehearseResiduals(node, residuals);
    }
    if (!list.makeRoomFor(count, node, windowSize)) {
      throw tooLarge(
          "a list of " + count + " successors, beside those of a window of " + windowSize + ",");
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

  /** Reports a successor that two parts of a record both hold. */
  @Cold
  protected final MalformedDataException repeated() {
    return damaged("the list holds a successor twice");
  }

  final MalformedDataException damaged(String problem) {
    return malformed(
        problem + "; the file is damaged, or the properties or offsets belong to another graph");
  }
}
