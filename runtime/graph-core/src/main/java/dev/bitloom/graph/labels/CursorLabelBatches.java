package dev.bitloom.graph.labels;

import dev.bitloom.graph.internal.format.FailStop;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Objects;

/** Batches for any labelled graph, copied from its cursor. */
final class CursorLabelBatches extends FailStop implements LabelledBatchCursor {
  private static final int MAX_NODES = 256;
  private static final int MAX_ARCS = 1 << 12;

  private final LabelledCursor cursor;
  private final int[] starts = new int[MAX_NODES + 1];
  private long[] targets = {};
  private long[] labels = {};
  private int[] labelStarts = new int[1];
  private long first;
  private int nodes;

  /** Whether the cursor is on a node that is in no batch yet. */
  private boolean waiting;

  CursorLabelBatches(LabelledCursor cursor, long first) {
    this.cursor = cursor;
    this.first = first;
  }

  @Override
  protected boolean advance() {
    first += nodes;
    nodes = 0;
    int count = 0;
    for (; count < MAX_NODES && (waiting || cursor.next()); count++) {
      int at = starts[count];
      waiting =
          count > 0
              && (cursor.outdegree() > MAX_ARCS - at
                  || cursor.labelStart(cursor.outdegree()) > MAX_ARCS - labelStarts[at]);
      if (waiting) {
        break;
      }
      starts[count + 1] = copyTo(at);
    }
    nodes = count;
    return count > 0;
  }

  /** Puts the cursor's arcs at an index, and returns where they end. */
  private int copyTo(int at) {
    int outdegree = cursor.outdegree();
    int end = at + outdegree;
    targets = LongArrays.grow(targets, end);
    System.arraycopy(cursor.successors(), 0, targets, at, outdegree);
    labelStarts = IntArrays.grow(labelStarts, end + 1);
    int offset = cursor.labelStart(0);
    for (int arc = 1; arc <= outdegree; arc++) {
      labelStarts[at + arc] = labelStarts[at] + cursor.labelStart(arc) - offset;
    }
    labels = LongArrays.grow(labels, labelStarts[end]);
    System.arraycopy(
        cursor.labels(), offset, labels, labelStarts[at], labelStarts[end] - labelStarts[at]);
    return end;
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
  public long[] labels() {
    return labels;
  }

  @Override
  public int labelStart(int arc) {
    return labelStarts[Objects.checkIndex(arc, starts[nodes] + 1)];
  }
}
