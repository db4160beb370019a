package dev.bitloom.graph;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.graph.internal.format.FailStop;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.StoredBatches;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Scans a BV graph into one flat array, which also keeps the lists that later records may refer to.
 *
 * <p>The generated decoder takes all the ordinary records. It stops at any other: one that is
 * damaged, very long, or that refers to a list which is not in the array. A {@link BvCursor} then
 * reads that record, after it has been given the lists that it has missed.
 */
final class BvBatches extends FailStop implements BatchCursor, StoredBatches {
  private static final int CAPACITY = 1 << 15;

  /** About the arcs of a batch, which with its history stays in the processor's first cache. */
  private static final int USUAL_ARCS = 1 << 11;

  private static final int MOST_NODES = 512;
  private static final int MOST_HISTORY = 1 << 11;
  private static final long NO_REFERENCE_KNOWN = (1L << BvDecoder.REFERENCE_BITS) - 1;

  private final BvGraph graph;
  private final BvCursor cursor;
  private final long end;
  private final int window;
  private final int batchNodes;

  /**
   * The lists of the nodes from {@link #oldest} on, where each starts, and what the decoder says of
   * each.
   */
  private final long[] lists;

  private final int[] bounds;
  private final long[] marks;
  private long oldest;
  private int held;

  /** The cursor has had every list of the window before this node. */
  private long shared;

  /** Whether the cursor holds the next list, for which the last batch had no room. */
  private boolean waiting;

  /** Waits until the sound lists before it have been handed out. */
  private @Nullable RuntimeException failure;

  private @Nullable RecordHeads heads;
  private final boolean countsArcs;
  private long arcs;

  private final int[] starts;
  private long[] targets;
  private long first;
  private int nodes;
  private int firstMark;

  BvBatches(BvGraph graph, long from, long to) {
    this.graph = graph;
    this.cursor = new BvCursor(graph, null, from, to);
    this.end = to;
    this.window = graph.windowSize();
    double meanDegree = (double) graph.numArcs() / Math.max(1, graph.numNodes());
    this.batchNodes = (int) Math.max(16, Math.min(MOST_NODES, USUAL_ARCS / meanDegree));
    this.lists = new long[(int) Math.min(CAPACITY, 4 * Math.min(CAPACITY, graph.numArcs()) + 256)];
    this.bounds = new int[3 * Math.min(window, MOST_HISTORY) + batchNodes + 1];
    this.marks = new long[bounds.length];
    this.starts = new int[batchNodes + 1];
    this.targets = lists;
    this.oldest = from;
    this.shared = from;
    this.first = from;
    this.countsArcs = from == 0;
  }

  @Override
  protected boolean advance() {
    graph.checkOpen();
    first += nodes;
    nodes = 0;
    if (failure == null && first < end) {
      try {
        fill();
      } catch (MalformedDataException | UncheckedIOException e) {
        // Too many arcs among the lists before it are the earlier fault.
        failure = failure == null ? e : failure;
      }
    }
    if (nodes > 0) {
      return true;
    } else if (failure != null) {
      throw failure;
    } else if (countsArcs && end == graph.numNodes() && arcs != graph.numArcs()) {
      throw cursor.wrongArcs("", end, arcs, cursor.bitPosition());
    }
    cursor.checkEnd();
    return false;
  }

  private void fill() {
    dropOldLists();
    firstMark = held;
    targets = lists;
    int stop = held + (int) Math.min(batchNodes, end - first);
    try {
      while (held < stop && takeFromCursor()) {
        held = cursor.decoder().readRecords(oldest, held, stop, lists, bounds, marks);
        if (held < stop && !cursor.decoder().readAhead()) {
          readByCursor();
        }
      }
    } finally {
      publish();
    }
  }

  private void readByCursor() {
    long node = oldest + held;
    share();
    cursor.readOn(node);
    shared = node + 1;
    waiting = true;
  }

  /**
   * Takes the list that the cursor must read first or has read, and tells whether there is room for
   * more.
   */
  private boolean takeFromCursor() {
    if (!waiting && !cursor.isPositioned()) {
      readByCursor();
    }
    if (!waiting) {
      return true;
    }
    int outdegree = cursor.outdegree();
    if (outdegree > Math.min(lists.length / 4, lists.length - bounds[held])) {
      return false;
    }
    System.arraycopy(cursor.successors(), 0, lists, bounds[held], outdegree);
    marks[held] = markOfCursor();
    bounds[held + 1] = bounds[held] + outdegree;
    held++;
    waiting = false;
    return true;
  }

  private long markOfCursor() {
    return cursor.bitPosition() << BvDecoder.REFERENCE_BITS | NO_REFERENCE_KNOWN;
  }

  private void publish() {
    int count = held - firstMark;
    System.arraycopy(bounds, firstMark, starts, 0, count + 1);
    if (count == 0 && waiting) {
      // A long list is a batch by itself, where it is. The cursor has all that came before it.
      targets = cursor.successors();
      starts[0] = 0;
      starts[++count] = cursor.outdegree();
      marks[firstMark] = markOfCursor();
      waiting = false;
      forgetAllBefore(first + 1);
    }
    while (countsArcs && starts[count] - starts[0] > graph.numArcs() - arcs) {
      // Stopping here bounds the time of a scan by the stated number of arcs.
      failure =
          cursor
              .wrongArcs("first ", first + count, arcs + starts[count] - starts[0], end(count - 1))
              .atNode(first + count - 1);
      count--;
    }
    arcs += starts[count] - starts[0];
    nodes = count;
  }

  /** Keeps only the window, or if that is too much for the array, leaves it to the cursor. */
  private void dropOldLists() {
    int kept = Math.min(held, window);
    int dropped = held - kept;
    int from = bounds[dropped];
    int size = bounds[held] - from;
    if (kept > MOST_HISTORY || size > lists.length / 2) {
      share();
      forgetAllBefore(first);
    } else if (dropped >= 2 * kept || bounds[held] > lists.length / 2) {
      System.arraycopy(lists, from, lists, 0, size);
      for (int i = 0; i <= kept; i++) {
        bounds[i] = bounds[dropped + i] - from;
      }
      oldest += dropped;
      held = kept;
    }
  }

  private void forgetAllBefore(long node) {
    oldest = node;
    held = 0;
    bounds[0] = 0;
  }

  private void share() {
    long next = oldest + held;
    for (long node = Math.max(shared, next - window); node < next; node++) {
      int at = (int) (node - oldest);
      cursor.remember(node, lists, bounds[at], bounds[at + 1] - bounds[at]);
    }
    shared = Math.max(shared, next);
  }

  @Override
  public long firstNode() {
    return first;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int[] starts() {
    return starts;
  }

  @Override
  public long[] targets() {
    return targets;
  }

  @Override
  public void useOffsets(Offsets offsets) {
    cursor.useOffsets(offsets);
  }

  @Override
  public Offsets ownOffsets() {
    return graph.index();
  }

  @Override
  public long end(int index) {
    return marks[firstMark + index] >>> BvDecoder.REFERENCE_BITS;
  }

  @Override
  public int reference(int index, long start) {
    long reference = marks[firstMark + index] & NO_REFERENCE_KNOWN;
    if (reference != NO_REFERENCE_KNOWN) {
      return (int) reference;
    }
    heads = heads == null ? new RecordHeads(graph) : heads;
    return heads.reference(start);
  }
}
