package dev.bitloom.graph;

import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Pace;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Walks a BV graph, and keeps the lists that later records may refer to.
 *
 * <p>Node x's list lives at x modulo the size of a ring that is wider than the window. During a
 * scan every referenced list is there. After a seek it may not be, and the chain of references is
 * followed through the index instead, with an explicit stack of bounded size. A long chain is
 * followed only to the nearest of the {@link Landmarks}.
 */
sealed class BvCursor implements NodeCursor, StoredCursor permits WaryCursor {
  private static final long NONE = -1;

  /** Wide enough for most chains under the default options. */
  private static final int LEAST_RING = 16;

  /** The most links of a chain that wait on the stack. */
  private static final int MAX_DEPTH = 1 << 16;

  /** Up to this size a graph stays in the processor's caches, and fetching ahead only costs. */
  private static final long CACHED_BITS = 8L << 21;

  final BvGraph graph;
  private final BvDecoder decoder;
  private final long nodes;
  private final long end;
  private final SuccessorList[] ring;

  /** Two places for a chain's lists from before the ring's span; each is decoded from the other. */
  private final SuccessorList[][] spares = {{new SuccessorList()}, {new SuccessorList()}};

  /** The position and the node of each record that waits for the list it refers to. */
  private long[] waiting = new long[16];

  private @Nullable Offsets offsets;

  /** Whoever gives a cursor its offsets also checks where it ends. */
  private boolean hasGivenOffsets;

  private @Nullable RecordHeads heads;

  /** Reads the records whose outdegrees are asked for, where that takes all of each. */
  private @Nullable BvCursor aside;

  private final boolean isLarge;

  /** The last bit that a seek may fetch on a guess, or -1 if a wrong guess would cost a read. */
  private final long lastGuess;

  private long[] prefetched = {};

  /** How many of the coming seeks have had their bytes sent for. */
  private int seeksFetched;

  private long node = NONE;
  private int outdegree;
  private long following;

  /** Whether the decoder stands at the record of {@link #following}. */
  private boolean positioned;

  /**
   * After a failure a list may be half made, or a scan may have lost its place some records ago.
   */
  private boolean doubtsRing;

  /** How many arcs are still to come in a scan from node 0 that has never jumped. */
  private long arcsLeft;

  private boolean countsArcs;

  /** Creates a cursor that seeks through the given index, or else through the graph's own. */
  BvCursor(BvGraph graph, @Nullable Offsets index, long from, long to) {
    this.graph = graph;
    this.decoder = graph.newDecoder();
    this.offsets = index == null ? null : index.through(decoder);
    this.hasGivenOffsets = index != null;
    this.nodes = graph.numNodes();
    this.end = to;
    this.isLarge = graph.bitLength() > CACHED_BITS;
    this.lastGuess = graph.isMapped() ? graph.records().bitLength().orElseThrow() : -1;
    long reach = Math.min(graph.windowSize(), graph.numNodes());
    this.ring =
        SuccessorList.ring((int) Math.max(LEAST_RING, 2 * Long.highestOneBit(reach)))
            .orElseThrow(() -> noRoom(graph));
    this.arcsLeft = graph.numArcs();
    this.following = from;
    this.positioned = from == 0;
    this.countsArcs = from == 0;
  }

  @Override
  public boolean next() {
    graph.checkOpen();
    long target = following;
    if (target >= end) {
      return finish();
    }
    moveOnTo(target);
    return true;
  }

  @Override
  public void seek(long target) {
    checkNode(target);
    if (target != following) {
      leaveFor(target);
    }
    moveOnTo(target);
    if (countsArcs && following == nodes && arcsLeft != 0) {
      // Seeks to each node in turn are a scan, which never comes to the check at its end.
      failAt(target);
      throw wrongArcs("", graph.numNodes());
    }
  }

  void checkNode(long target) {
    graph.checkOpen();
    if (target < 0 || target >= nodes) {
      throw new IndexOutOfBoundsException(
          "no node " + target + " in " + graph.givenBasename() + ", which has " + graph.numNodes());
    }
  }

  @Override
  public void seekEach(long[] nodes, int from, int count, IntConsumer action) {
    int to = Objects.checkFromIndexSize(from, count, nodes.length) + count;
    for (int i = from; i < to; ) {
      int stop = i + Math.min(GROUP, to - i);
      prefetch(nodes, i, stop);
      for (; i < stop; i++) {
        seek(nodes[i]);
        action.accept(i);
      }
    }
  }

  @Override
  public void prefetch(long[] nodes, int from, int to) {
    if (isLarge && to - from > 1) {
      if (prefetched.length < to - from) {
        prefetched = new long[to - from];
      }
      int count = 0;
      for (int i = from; i < to; i++) {
        if (nodes[i] >= 0 && nodes[i] < graph.numNodes()) {
          prefetched[count++] = nodes[i];
        }
      }
      offsets().getAll(prefetched, count);
      decoder.prefetch(prefetched, count);
      seeksFetched = count;
    }
  }

  @Override
  public void proveOffsets(Supplier<Pace> scan) {
    graph.checkOpen();
    graph.proveOffsets(scan);
  }

  @Override
  public int outdegreeOf(long target) {
    checkNode(target);
    if (needsWholeRecords()) {
      aside = aside == null ? graph.newCursor(0, nodes) : aside;
      aside.seek(target);
      return aside.outdegree();
    }
    Offsets known = offsets();
    heads = heads == null ? new RecordHeads(graph) : heads;
    return heads.outdegree(target, known.get(target));
  }

  /** Tells whether an outdegree cannot be had from the start of its record. */
  boolean needsWholeRecords() {
    return graph.layout() == Layout.COMPACT;
  }

  @Override
  public long node() {
    return node;
  }

  @Override
  public int outdegree() {
    return outdegree;
  }

  @Override
  public long[] successors() {
    return list().successors();
  }

  SuccessorList list() {
    return slot(node);
  }

  @Override
  public long bitPosition() {
    return decoder.position();
  }

  BvDecoder decoder() {
    return decoder;
  }

  boolean isPositioned() {
    return positioned;
  }

  /** Returns the node that {@link #next} would move to. */
  long following() {
    return following;
  }

  boolean hasLoadedOffsets() {
    return offsets != null;
  }

  void useOffsets(Offsets index) {
    offsets = index;
    hasGivenOffsets = true;
  }

  /** Takes a list that was decoded in a batch, for later records to refer to. */
  void remember(long owner, long[] successors, int from, int count) {
    try {
      decoder.copyInto(slot(owner), owner, successors, from, count);
    } catch (MalformedDataException e) {
      throw e.atNode(owner);
    }
  }

  /**
   * Reads the record at which a batch has left the decoder, or finds it if none has been read yet.
   */
  void readOn(long target) {
    countsArcs = false;
    moveOnTo(target);
  }

  private SuccessorList slot(long owner) {
    return ring[(int) owner & (ring.length - 1)];
  }

  private void moveOnTo(long target) {
    SuccessorList list = slot(target);
    try {
      if (!positioned || read(target, ring, list) != 0) {
        resolve(target);
      }
    } catch (RuntimeException | Error e) {
      // After a stack overflow even the call may fail, so what matters most comes before it.
      doubtsRing = true;
      positioned = false;
      node = NONE;
      outdegree = 0;
      failAt(target);
      throw e;
    }
    outdegree = list.outdegree();
    arcsLeft -= outdegree;
    if (countsArcs && arcsLeft < 0) {
      // Stopping here bounds the time of a scan by the stated number of arcs.
      failAt(target);
      throw wrongArcs("first ", target + 1).atNode(target);
    }
    node = target;
    following = target + 1;
  }

  /** Decodes the target through the index, after whatever part of its chain is not at hand. */
  private void resolve(long target) {
    if (doubtsRing) {
      Arrays.stream(ring).forEach(SuccessorList::clear);
      doubtsRing = false;
    }
    Offsets finder = offsets();
    if (seeksFetched > 0) {
      seeksFetched--;
    } else if (lastGuess >= 0) {
      // The bytes around a guess are copied while the exact offset is still on its way.
      long guess = Math.min(finder.estimate(target), lastGuess);
      if (isLarge) {
        decoder.prefetch(guess);
      }
      decoder.approach(guess, finder.span(target));
    }
    int depth = 0;
    long at = target;
    while (true) {
      if (depth >= Landmarks.LEAST_DEPTH && takeLandmark(at, place(target, at, depth))) {
        break;
      }
      long start = finder.get(at);
      decoder.position(start);
      int missing = read(at, ring, place(target, at, depth));
      if (missing == 0) {
        break;
      }
      if (depth == MAX_DEPTH) {
        catchUp(at - missing);
        continue;
      }
      if (2 * depth == waiting.length) {
        waiting = Arrays.copyOf(waiting, 2 * waiting.length);
      }
      waiting[2 * depth] = start;
      waiting[2 * depth++ + 1] = at;
      at -= missing;
    }
    while (depth > 0) {
      SuccessorList[] recent = target - at < ring.length ? ring : spares[depth & 1];
      at = waiting[2 * --depth + 1];
      decoder.position(waiting[2 * depth]);
      read(at, recent, place(target, at, depth));
      if (Landmarks.isDueAt(depth)) {
        leaveLandmark(place(target, at, depth));
      }
    }
    positioned = true;
  }

  /**
   * Brings a list into the ring without a stack: finds where its chain starts, and from there on
   * decodes each record that refers to nothing, or to a list that is already in the ring.
   */
  private void catchUp(long last) {
    long at = last;
    int missing = 0;
    do {
      at -= missing;
      decoder.position(offsets().get(at));
      missing = takeLandmark(at, slot(at)) ? 0 : read(at, ring, slot(at));
    } while (missing != 0);
    while (++at <= last) {
      decoder.position(offsets().get(at));
      if (read(at, ring, slot(at)) == 0 && Landmarks.isDueAt(last - at)) {
        leaveLandmark(slot(at));
      }
    }
  }

  /** Offsets that were given are under test, so what they lead to is not shared. */
  private boolean takeLandmark(long owner, SuccessorList into) {
    long[] list = hasGivenOffsets ? null : graph.landmarks.find(owner);
    if (list != null) {
      decoder.copyInto(into, owner, list, 0, list.length);
    }
    return list != null;
  }

  private void leaveLandmark(SuccessorList list) {
    if (!hasGivenOffsets) {
      graph.landmarks.add(list.node(), list.successors(), list.outdegree());
    }
  }

  /**
   * Returns where a list of the target's chain goes. Those from before the ring's span stay out of
   * it: evicting newer ones would make the scan that follows walk their chains again and again.
   */
  private SuccessorList place(long target, long at, int depth) {
    return target - at < ring.length ? slot(at) : spares[depth & 1][0];
  }

  private int read(long at, SuccessorList[] recent, SuccessorList into) {
    try {
      return decoder.readRecord(at, recent, into);
    } catch (MalformedDataException e) {
      throw e.atNode(at);
    }
  }

  Offsets offsets() {
    if (offsets == null) {
      offsets = graph.index().through(decoder);
    }
    return offsets;
  }

  private void leaveFor(long target) {
    node = NONE;
    outdegree = 0;
    following = target;
    positioned = false;
    countsArcs = false;
  }

  void failAt(long target) {
    doubtsRing = true;
    leaveFor(target);
  }

  private boolean finish() {
    node = NONE;
    outdegree = 0;
    if (countsArcs && following == graph.numNodes() && arcsLeft != 0) {
      throw wrongArcs("", following);
    } else if (following == end) {
      checkEnd();
    }
    return false;
  }

  /** Checks the decoder's place, once it has read the last record of the range. */
  void checkEnd() {
    if (positioned && end > 0 && !hasGivenOffsets && (offsets != null || end < graph.numNodes())) {
      graph.checkEnd(end, decoder.position());
    }
  }

  private MalformedDataException wrongArcs(String which, long nodes) {
    return wrongArcs(which, nodes, graph.numArcs() - arcsLeft, decoder.position());
  }

  MalformedDataException wrongArcs(String which, long nodes, long arcs, long bit) {
    return new MalformedDataException(
        graph.records().name(),
        bit,
        "the "
            + which
            + nodes
            + " nodes have "
            + arcs
            + " arcs, but the properties say "
            + graph.numArcs()
            + "; one of the two files is damaged, or belongs to another graph");
  }

  private static MalformedDataException noRoom(BvGraph graph) {
    return new HeapTooSmallException(
        graph.records().name(),
        0,
        "a window of "
            + graph.windowSize()
            + " lists does not fit in the heap; raise -Xmx if that is the graph's windowsize");
  }
}
