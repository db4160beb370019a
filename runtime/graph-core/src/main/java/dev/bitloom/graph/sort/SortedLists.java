package dev.bitloom.graph.sort;

import dev.bitloom.graph.internal.spill.ArcStream;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Cuts sorted arcs into the lists of their sources.
 *
 * <p>A label that is a list goes through the sort as copies of its arc: the first carries the
 * length and the others the values. The sort is stable, so they come out together and in order.
 */
final class SortedLists {
  long[] successors = new long[64];
  long[] values = new long[64];
  int[] starts = new int[65];
  int degree;

  /** How many empty nodes come just before the current list. */
  long skipped;

  /** The node after the current list's. */
  long end;

  private final ArcStream arcs;
  private final boolean lists;
  private boolean more;

  SortedLists(ArcStream arcs, boolean lists) {
    this.arcs = arcs;
    this.lists = lists;
    this.more = arcs.next();
  }

  /** Gathers the next list that is not empty, and returns false if there is none. */
  boolean next() {
    if (!more) {
      return false;
    }
    skipped = arcs.source - end;
    end = arcs.source + 1;
    load(arcs.source);
    return true;
  }

  private void load(long node) {
    degree = 0;
    while (more && arcs.source == node) {
      if (degree == successors.length) {
        successors = LongArrays.grow(successors, degree + 1);
        values = LongArrays.grow(values, successors.length);
      }
      successors[degree] = arcs.target;
      if (lists) {
        loadValues(node);
      } else {
        values[degree] = arcs.label;
        more = arcs.next();
      }
      degree++;
    }
  }

  private void loadValues(long node) {
    starts = IntArrays.grow(starts, degree + 2);
    starts[degree + 1] = Math.toIntExact(starts[degree] + arcs.label);
    values = LongArrays.grow(values, starts[degree + 1]);
    for (int i = starts[degree]; i < starts[degree + 1]; i++) {
      arcs.next();
      values[i] = arcs.label;
    }
    do {
      more = arcs.next();
    } while (more && arcs.source == node && arcs.target == successors[degree]);
  }
}
