package dev.bitloom.graph.text;

import dev.bitloom.graph.labels.LabelledCursor;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** Consecutive arcs with their labels, on their way to becoming text. A list may span chunks. */
final class ArcChunk {
  static final int CAPACITY = 1 << 14;

  /** Stands among the targets for the end of a list, in a format that marks it. */
  static final long END_OF_LIST = -1;

  final long[] sources = new long[CAPACITY];
  final long[] targets = new long[CAPACITY];

  /** Where each arc's values start, if the arcs have labels. */
  final int[] labelStarts;

  long[] labels = LongArrays.EMPTY_ARRAY;
  int size;

  ArcChunk(boolean labelled) {
    labelStarts = new int[labelled ? CAPACITY + 1 : 0];
  }

  boolean isLabelled() {
    return labelStarts.length > 0;
  }

  boolean isFull() {
    return size == CAPACITY || (isLabelled() && labelStarts[size] >= CAPACITY);
  }

  /** Adds as many of a node's arcs as fit, and returns how many. */
  int add(long source, long[] successors, int from, int to) {
    int count = Math.min(to - from, CAPACITY - size);
    for (int i = 0; i < count; i++) {
      sources[size + i] = source;
      targets[size + i] = successors[from + i];
    }
    size += count;
    return count;
  }

  /** Adds one of a cursor's arcs to a chunk that is not full. */
  void add(LabelledCursor cursor, int arc) {
    int from = cursor.labelStart(arc);
    int count = cursor.labelStart(arc + 1) - from;
    labelStarts[size + 1] = labelStarts[size] + count;
    labels = LongArrays.grow(labels, labelStarts[size + 1]);
    System.arraycopy(cursor.labels(), from, labels, labelStarts[size], count);
    add(cursor.node(), cursor.successors(), arc, arc + 1);
  }
}
