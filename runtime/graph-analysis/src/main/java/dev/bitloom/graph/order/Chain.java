package dev.bitloom.graph.order;

import dev.bitloom.graph.internal.format.StoredCursor;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * One thread's means to order short stretches of nodes, so that each shares many terms with the
 * ones just before. That gives BV its references, its intervals and its gaps of 1. A greedy path
 * comes first, and is then improved as a travelling salesman's would be.
 */
final class Chain {
  /** The most nodes of a stretch. */
  static final int STRETCH = 256;

  /** What a shared term counts for the greedy path, by how far back the other node is. */
  private static final float[] WEIGHTS = {1, 0.5f, 0.3f};

  /** How many nodes before a stretch it may follow on from. */
  private static final int LEAD = WEIGHTS.length;

  /** The last place stands for what follows the stretch, and shares nothing. */
  private static final int PLACES = LEAD + STRETCH + 1;

  /** Of a longer list, only this much is compared, which bounds the time and the memory. */
  private static final int MAX_LIST = 1 << 11;

  private static final int PASSES = 3;
  private static final int PLACE_BITS = 9;

  private final Neighbours.Reader reader;
  private final int[][] shared = new int[PLACES][PLACES];
  private final int[] sizes = new int[PLACES];
  private final int[] path = new int[PLACES];

  /**
   * For each term its last entry; and for each entry, the term's one before above the bits for its
   * place.
   */
  private final Int2IntOpenHashMap lastEntries = new Int2IntOpenHashMap();

  private final IntArrayList entries = new IntArrayList();

  Chain(Neighbours.Reader reader) {
    this.reader = reader;
  }

  /**
   * Orders the nodes from {@code from} up to {@code to}. Those from {@code settled} up to them are
   * in order.
   */
  void order(int[] nodes, int settled, int from, int to) {
    int lead = Math.min(LEAD, from - settled);
    int end = LEAD + to - from;
    compare(nodes, from - LEAD, LEAD - lead, end);
    Arrays.setAll(path, place -> place);
    for (int place = LEAD; place < end; place++) {
      move(closest(place, end), place);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      if (reverseRuns(end) + moveNodes(end) == 0) {
        break;
      }
    }
    int[] before = Arrays.copyOfRange(nodes, from, to);
    for (int i = 0; i < before.length; i++) {
      nodes[from + i] = before[path[LEAD + i] - LEAD];
    }
  }

  /** Counts the terms that each two of some places share. */
  private void compare(int[] nodes, int offset, int from, int to) {
    for (int[] row : shared) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(sizes, 0);
    lastEntries.clear();
    lastEntries.trim(1 << 13);
    entries.size(1);
    for (int place = from; place < to; place++) {
      if ((place - from) % StoredCursor.GROUP == 0) {
        reader.expect(nodes, offset + place, offset + to);
      }
      reader.moveTo(nodes[offset + place], MAX_LIST);
      sizes[place] = reader.count;
      int[] row = shared[place];
      for (int i = 0; i < reader.count; i++) {
        int earlier = lastEntries.put(reader.terms[i], entries.size());
        entries.add((earlier << PLACE_BITS) | place);
        for (int[] all = entries.elements(); earlier != 0; earlier = all[earlier] >>> PLACE_BITS) {
          row[all[earlier] & ((1 << PLACE_BITS) - 1)]++;
        }
      }
      for (int other = from; other < place; other++) {
        shared[other][place] = row[other];
      }
    }
  }

  /** Returns where on the rest of the path the node is that is most like those before a place. */
  private int closest(int place, int end) {
    int best = place;
    float top = 0;
    for (int at = place; at < end; at++) {
      float score = 0;
      for (int back = 0; back < LEAD; back++) {
        score += WEIGHTS[back] * shared[path[place - 1 - back]][path[at]];
      }
      int size = sizes[path[at]] + sizes[path[place - 1]];
      if (score > top * size) {
        top = score / size;
        best = at;
      }
    }
    return best;
  }

  /** Reverses runs whose ends fit better the other way round, and returns how many. */
  private int reverseRuns(int end) {
    int changes = 0;
    for (int first = LEAD; first < end; first++) {
      for (int last = first + 1; last < end; last++) {
        int[] before = shared[path[first - 1]];
        if (before[path[last]] + shared[path[first]][path[last + 1]]
            > before[path[first]] + link(last)) {
          IntArrays.reverse(path, first, last + 1);
          changes++;
        }
      }
    }
    return changes;
  }

  /** Moves single nodes to where they fit better, and returns how many. */
  private int moveNodes(int end) {
    int changes = 0;
    for (int place = LEAD; place < end; place++) {
      int[] own = shared[path[place]];
      int top = link(place - 1) + link(place) - shared[path[place - 1]][path[place + 1]];
      int best = place;
      for (int after = LEAD - 1; after < end; after++) {
        int gain = own[path[after]] + own[path[after + 1]] - link(after);
        if (gain > top && after != place && after != place - 1) {
          top = gain;
          best = after < place ? after + 1 : after;
        }
      }
      changes += best == place ? 0 : 1;
      move(place, best);
    }
    return changes;
  }

  /** Returns what the node at a place shares with the next. */
  private int link(int place) {
    return shared[path[place]][path[place + 1]];
  }

  private void move(int from, int to) {
    int node = path[from];
    if (from < to) {
      System.arraycopy(path, from + 1, path, from, to - from);
    } else {
      System.arraycopy(path, to, path, to + 1, from - to);
    }
    path[to] = node;
  }
}
