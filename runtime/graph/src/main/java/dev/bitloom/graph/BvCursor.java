package dev.bitloom.graph;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks a BV graph, and keeps the lists that later records may refer to.
 *
 * <p>Node x's list lives in slot {@code x & mask} of a ring that is wider than the window. During a
 * scan every referenced list is there. After a seek it may not be, and the chain of references is
 * followed through the index instead, with an explicit stack.
 */
final class BvCursor implements NodeCursor {
  private static final long NONE = -1;

  private final BvGraph graph;
  private final BvDecoder decoder;
  private final long end;
  private final int mask;

  /** The ring, and two more slots in which the far end of a long chain takes turns. */
  private final long[][] lists;

  private final int[] degrees;
  private final long[] owners;

  /** The node and the position of each record that waits for the list it refers to. */
  private final LongArrayList waiting = new LongArrayList();

  private @Nullable OffsetIndex index;
  private long node = NONE;
  private int outdegree;
  private long following;

  /** Whether the decoder stands at the record of {@link #following}. */
  private boolean positioned;

  /** From this node on, a scan finds the whole window in the ring. */
  private long warmFrom;

  /** How many arcs are still to come in a scan from node 0 that has never jumped. */
  private long arcsLeft;

  private boolean countsArcs;

  /** Creates a cursor that seeks through the given index, or else through the graph's own. */
  BvCursor(BvGraph graph, @Nullable OffsetIndex index, long from, long to) {
    this.graph = graph;
    this.decoder = graph.newDecoder();
    this.index = index;
    this.end = to;
    long reach = Math.max(1, Math.min(graph.windowSize(), graph.numNodes()));
    this.mask = (int) (2 * Long.highestOneBit(reach) - 1);
    this.lists = new long[mask + 3][];
    Arrays.fill(lists, BvDecoder.NO_LIST);
    this.degrees = new int[lists.length];
    this.owners = new long[lists.length];
    this.arcsLeft = graph.numArcs();
    forget(from);
    if (from == 0) {
      positioned = true;
      countsArcs = true;
      warmFrom = 0;
    }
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
    graph.checkOpen();
    if (target < 0 || target >= graph.numNodes()) {
      throw new IndexOutOfBoundsException(
          "no node " + target + " in " + graph.basename() + ", which has " + graph.numNodes());
    }
    if (target != following) {
      jumpTo(target);
    }
    moveOnTo(target);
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
    return lists[(int) node & mask];
  }

  /** Returns where the record after the current one starts. */
  long bitPosition() {
    return decoder.position();
  }

  private void moveOnTo(long target) {
    if (target < warmFrom) {
      outdegree = resolve(target);
    } else {
      outdegree = scan(target);
    }
    arcsLeft -= outdegree;
    node = target;
    following = target + 1;
  }

  private int scan(long target) {
    try {
      int degree = decoder.readHeader(target);
      decode(target, degree, (int) (target - decoder.reference()) & mask, (int) target & mask);
      return degree;
    } catch (MalformedDataException e) {
      forget(target);
      throw e.atNode(target);
    }
  }

  private int resolve(long target) {
    OffsetIndex offsets = index();
    long at = target;
    try {
      if (!positioned) {
        decoder.position(offsets.get(target));
        positioned = true;
      }
      long start = decoder.position();
      int degree = decoder.readHeader(at);
      long referenced = at - decoder.reference();
      while (referenced != at && owners[(int) referenced & mask] != referenced) {
        waiting.push(start);
        waiting.push(at);
        at = referenced;
        start = offsets.get(at);
        decoder.position(start);
        degree = decoder.readHeader(at);
        referenced = at - decoder.reference();
      }
      int from = (int) referenced & mask;
      while (true) {
        // Lists from before the ring's span stay out of it: evicting newer ones would make the
        // scan that follows walk their chains again and again.
        int slot = target - at <= mask ? (int) at & mask : mask + 1 + (from == mask + 1 ? 1 : 0);
        decode(at, degree, from, slot);
        if (waiting.isEmpty()) {
          return degree;
        }
        from = slot;
        at = waiting.popLong();
        decoder.position(waiting.popLong());
        degree = decoder.readHeader(at);
      }
    } catch (MalformedDataException e) {
      forget(target);
      throw e.atNode(at);
    }
  }

  private void decode(long owner, int degree, int from, int slot) {
    if (degree != 0) {
      long[] into = lists[slot];
      long[] list = decoder.readList(owner, degree, lists[from], degrees[from], into);
      if (list != into) {
        lists[slot] = list;
      }
    }
    degrees[slot] = degree;
    owners[slot] = owner;
  }

  private OffsetIndex index() {
    if (index == null) {
      index = graph.index();
    }
    return index;
  }

  private void jumpTo(long target) {
    node = NONE;
    outdegree = 0;
    following = target;
    positioned = false;
    countsArcs = false;
    warmFrom = target + graph.windowSize() + 1;
  }

  /** Drops every list, as a failed decode may have left one half overwritten. */
  private void forget(long target) {
    Arrays.fill(owners, NONE);
    waiting.clear();
    jumpTo(target);
  }

  private boolean finish() {
    node = NONE;
    outdegree = 0;
    if (countsArcs && following == graph.numNodes() && arcsLeft != 0) {
      throw new MalformedDataException(
          graph.records().name(),
          decoder.position(),
          "the "
              + following
              + " nodes have "
              + (graph.numArcs() - arcsLeft)
              + " arcs, but the properties say "
              + graph.numArcs()
              + "; one of the two files is damaged, or belongs to another graph");
    }
    return false;
  }
}
