package dev.bitloom.graph.distance;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.NodeBits;
import dev.bitloom.graph.internal.array.SparseBits;
import dev.bitloom.graph.internal.decoded.Successors;
import dev.bitloom.graph.internal.job.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;

/**
 * One thread's breadth-first visits from many sources at once. Each node has rows of words, with a
 * bit for each source; one reading of a node's arcs serves all the sources that have just come. No
 * step goes over nodes that the sources do not reach.
 */
final class ManySourceVisit {
  private static final int MAX_WORDS = 32;

  /**
   * Where a node has hardly more than one arc, sources seldom share the reading of it, and wide
   * rows only miss the cache.
   */
  private static final int SPARSE_WORDS = 2;

  private static final int CHECK_EVERY = 1 << 12;

  /**
   * Where a reading serves fewer sources than this, as on a path, the next few passes take each
   * source by itself.
   */
  private static final int LEAST_SHARING = 2;

  private static final int PASSES_APART = 31;

  private final int words;
  private final Successors successors;
  private final NodeSums.Counted sums;
  private final Workers workers;

  /** The sources that had reached each node when this level began. */
  private final BigLongs settled;

  /** Those, and the sources that have reached it since. */
  private final BigLongs reached;

  /**
   * For each node, a bit for each word of its row that this level has changed, above 32 for those
   * that the last one did.
   */
  private final BigLongs changes;

  private final int[] places;
  private final long[] news;

  /** A row of the sources that have reached a node in this level, and one for the last level. */
  private final long[] advancing;

  private final long[] advanced;
  private final int[] eccentricities;

  /** The pairs that all visits so far have found, by distance. */
  private final LongArrayList pairs = LongArrayList.of(0);

  private final SparseBits active;
  private final SparseBits touched;
  private final SparseBits seen;
  private final LongConsumer spread = this::spread;
  private final LongConsumer settle = this::settle;
  private int distance;
  private long found;
  private long readings;
  private int passesApart;

  /** Prepares for rows of this many words, a power of two up to 32. */
  ManySourceVisit(
      long nodes, Successors successors, int words, NodeSums.Counted sums, Workers workers) {
    this.words = words;
    this.successors = successors;
    this.sums = sums;
    this.workers = workers;
    this.settled = new BigLongs(nodes * words);
    this.reached = new BigLongs(nodes * words);
    this.changes = new BigLongs(nodes);
    this.places = new int[words];
    this.news = new long[words];
    this.advancing = new long[words];
    this.advanced = new long[words];
    this.eccentricities = new int[words * Long.SIZE];
    this.active = new SparseBits(nodes);
    this.touched = new SparseBits(nodes);
    this.seen = new SparseBits(nodes);
  }

  static double bytes(long nodes, int words) {
    return (2.0 * words + 1) * Long.BYTES * nodes + 3 * NodeBits.bytes(nodes);
  }

  /** Returns the widest rows that pay on a graph. */
  static int mostWords(Graph graph) {
    return graph.numArcs() < graph.numNodes() + graph.numNodes() / 2 ? SPARSE_WORDS : MAX_WORDS;
  }

  /** Returns the greatest distance from one of the last visit's sources, given by its index. */
  int eccentricity(int source) {
    return eccentricities[source];
  }

  /** Visits from distinct nodes, which have the indices from 0 to {@code count - 1}. */
  void visit(IntToLongFunction sources, int count) {
    Arrays.fill(eccentricities, 0);
    if (passesApart > 0) {
      passesApart--;
      for (int source = 0; source < count; source++) {
        eccentricities[source] = visitAlone(sources.applyAsLong(source));
      }
      return;
    }
    long before = readings;
    long pairsFound = count;
    for (int source = 0; source < count; source++) {
      long node = sources.applyAsLong(source);
      int word = source / Long.SIZE;
      settled.set(node * words + word, 1L << source);
      reached.set(node * words + word, 1L << source);
      changes.set(node, 1L << word);
      active.add(node);
      seen.add(node);
    }
    active.drain(spread);
    for (distance = 1; !touched.isEmpty(); distance++) {
      found = 0;
      touched.drain(settle);
      add(pairs, distance, found);
      pairsFound += found;
      endLevel();
      active.drain(spread);
    }
    endLevel();
    seen.drain(this::forget);
    passesApart = pairsFound < LEAST_SHARING * (readings - before) ? PASSES_APART : 0;
  }

  /** Notes the eccentricities of the sources that this level took no further. */
  private void endLevel() {
    for (int word = 0; word < words; word++) {
      for (long ended = advanced[word] & ~advancing[word]; ended != 0; ended &= ended - 1) {
        eccentricities[word * Long.SIZE + Long.numberOfTrailingZeros(ended)] = distance - 1;
      }
      advanced[word] = advancing[word];
      advancing[word] = 0;
    }
  }

  /**
   * A plain visit, with a row's first word for a mark and {@link #changes} for the queue. Returns
   * the greatest distance.
   */
  private int visitAlone(long source) {
    reached.set(source * words, 1);
    changes.set(0, source);
    long end = 1;
    long head = 0;
    int level = 0;
    while (head < end) {
      level++;
      long levelEnd = end;
      for (; head < levelEnd; head++) {
        read(changes.get(head));
        for (int i = successors.from; i < successors.to; i++) {
          long target = successors.get(i);
          if (reached.get(target * words) == 0) {
            reached.set(target * words, 1);
            changes.set(end++, target);
            sums.add(target, 1, level);
          }
        }
      }
      if (end > levelEnd) {
        add(pairs, level, end - levelEnd);
      }
    }
    for (long at = 0; at < end; at++) {
      reached.set(changes.get(at) * words, 0);
      changes.set(at, 0);
    }
    return level - 1;
  }

  private void read(long node) {
    if (readings++ % CHECK_EVERY == 0) {
      workers.checkRunning();
    }
    successors.moveTo(node);
  }

  /** Adds the pairs at each distance from 1 on to a list by distance. */
  void addPairsTo(LongArrayList totals) {
    for (int at = 1; at < pairs.size(); at++) {
      add(totals, at, pairs.getLong(at));
    }
  }

  private void spread(long node) {
    read(node);
    long[] row = settled.page(node * words);
    int start = BigLongs.offset(node * words);
    int count = 0;
    for (int rest = (int) changes.get(node); rest != 0; rest &= rest - 1) {
      places[count] = Integer.numberOfTrailingZeros(rest);
      news[count] = row[start + places[count]];
      count++;
    }
    for (int i = successors.from, end = successors.to; i < end; i++) {
      long successor = successors.get(i);
      long[] target = reached.page(successor * words);
      int at = BigLongs.offset(successor * words);
      long changed = 0;
      int k = 0;
      do {
        long old = target[at + places[k]];
        long gained = news[k] & ~old;
        // The sign of g | -g is set unless g is 0.
        changed |= ((gained | -gained) >>> 63) << places[k];
        target[at + places[k]] = old | gained;
      } while (++k < count);
      if (changed != 0) {
        changes.set(successor, changes.get(successor) | (changed << Integer.SIZE));
        touched.add(successor);
      }
    }
  }

  /** Ends the level for a node that sources have reached in it. */
  private void settle(long node) {
    long[] before = settled.page(node * words);
    long[] now = reached.page(node * words);
    int start = BigLongs.offset(node * words);
    long changed = changes.get(node) >>> Integer.SIZE;
    int sources = 0;
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      int at = start + word;
      long gained = now[at] ^ before[at];
      sources += Long.bitCount(gained);
      advancing[word] |= gained;
      before[at] = now[at];
    }
    changes.set(node, changed);
    active.add(node);
    seen.add(node);
    sums.add(node, sources, distance);
    found += sources;
  }

  private void forget(long node) {
    int start = BigLongs.offset(node * words);
    Arrays.fill(settled.page(node * words), start, start + words, 0);
    Arrays.fill(reached.page(node * words), start, start + words, 0);
  }

  private static void add(LongArrayList totals, int distance, long amount) {
    if (distance >= totals.size()) {
      totals.add(0);
    }
    totals.set(distance, totals.getLong(distance) + amount);
  }
}
