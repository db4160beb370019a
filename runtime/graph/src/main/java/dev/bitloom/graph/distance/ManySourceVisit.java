package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.array.BigLongs;
import dev.bitloom.graph.array.NodeBits;
import dev.bitloom.graph.job.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One thread's breadth-first visits from many sources at once. Each node has rows of words, with a
 * bit for each source; one reading of a node's arcs serves all the sources that have just come.
 */
final class ManySourceVisit {
  private static final int CHECK_EVERY = 1 << 12;

  private final long nodes;
  private final int words;
  private final NodeCursor cursor;
  private final @Nullable HarmonicSums sums;

  /** The sources that had reached each node when this level began. */
  private final BigLongs settled;

  /** Those, and the sources that have reached it since. */
  private final BigLongs reached;

  /** For each active node, a bit for each word of its row that the last level changed. */
  private final BigLongs fresh;

  private final int[] places;
  private final long[] news;

  /** The pairs that all visits so far have found, by distance. */
  private final LongArrayList pairs = LongArrayList.of(0);

  private NodeBits active;
  private NodeBits touched;
  private int steps;

  /** Prepares for rows of this many words, a power of two up to 64. */
  ManySourceVisit(Graph graph, int words, @Nullable HarmonicSums sums) {
    this.nodes = graph.numNodes();
    this.words = words;
    this.cursor = graph.cursor();
    this.sums = sums;
    this.settled = new BigLongs(nodes * words);
    this.reached = new BigLongs(nodes * words);
    this.fresh = new BigLongs(nodes);
    this.places = new int[words];
    this.news = new long[words];
    this.active = new NodeBits(nodes);
    this.touched = new NodeBits(nodes);
  }

  static double bytes(long nodes, int words) {
    return (2.0 * words + 1) * Long.BYTES * nodes + 2 * NodeBits.bytes(nodes);
  }

  /** Visits from the nodes {@code first} to {@code first + count - 1}. */
  void visit(long first, int count, Workers workers) {
    settled.fill(0);
    reached.fill(0);
    for (int source = 0; source < count; source++) {
      long node = first + source;
      int word = source / Long.SIZE;
      settled.set(node * words + word, 1L << source);
      reached.set(node * words + word, 1L << source);
      fresh.set(node, 1L << word);
      active.add(node);
    }
    for (int distance = 1; spreadLevel(workers); distance++) {
      long found = 0;
      for (long x = active.next(0, nodes); x < nodes; x = active.next(x + 1, nodes)) {
        found += settle(x, distance);
      }
      add(pairs, distance, found);
    }
  }

  /** Adds the pairs at each distance from 1 on to a list by distance. */
  void addPairsTo(LongArrayList totals) {
    for (int distance = 1; distance < pairs.size(); distance++) {
      add(totals, distance, pairs.getLong(distance));
    }
  }

  /** Follows the active nodes' arcs, makes those that gain active, and tells if there are any. */
  private boolean spreadLevel(Workers workers) {
    for (long x = active.next(0, nodes); x < nodes; x = active.next(x + 1, nodes)) {
      if (steps++ % CHECK_EVERY == 0) {
        workers.checkRunning();
      }
      cursor.seek(x);
      spread(x);
    }
    NodeBits done = active;
    done.clear();
    active = touched;
    touched = done;
    return active.next(0, nodes) < nodes;
  }

  private void spread(long node) {
    int outdegree = cursor.outdegree();
    if (outdegree == 0) {
      return;
    }
    long[] row = settled.page(node * words);
    int start = BigLongs.offset(node * words);
    int count = 0;
    for (long rest = fresh.get(node); rest != 0; rest &= rest - 1) {
      places[count] = Long.numberOfTrailingZeros(rest);
      news[count] = row[start + places[count]];
      count++;
    }
    long[] successors = cursor.successors();
    for (int i = 0; i < outdegree; i++) {
      long successor = successors[i];
      long[] target = reached.page(successor * words);
      int at = BigLongs.offset(successor * words);
      long gained = 0;
      int k = 0;
      do {
        long old = target[at + places[k]];
        gained |= news[k] & ~old;
        target[at + places[k]] = old | news[k];
      } while (++k < count);
      if (gained != 0) {
        touched.add(successor);
      }
    }
  }

  /** Ends the level for a node, and returns how many sources reached it in this level. */
  private int settle(long node, int distance) {
    long[] before = settled.page(node * words);
    long[] now = reached.page(node * words);
    int start = BigLongs.offset(node * words);
    long changed = 0;
    int sources = 0;
    for (int word = 0; word < words; word++) {
      long gained = now[start + word] ^ before[start + word];
      before[start + word] = now[start + word];
      sources += Long.bitCount(gained);
      // The sign of g | -g is set unless g is 0.
      changed |= ((gained | -gained) >>> 63) << word;
    }
    fresh.set(node, changed);
    if (sums != null) {
      sums.add(node, sources, distance);
    }
    return sources;
  }

  private static void add(LongArrayList totals, int distance, long amount) {
    totals.size(Math.max(totals.size(), distance + 1));
    totals.set(distance, totals.getLong(distance) + amount);
  }
}
