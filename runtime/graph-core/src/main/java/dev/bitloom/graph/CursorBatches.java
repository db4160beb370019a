package dev.bitloom.graph;

import dev.bitloom.graph.internal.format.FailStop;

/**
 * Batches for any graph, copied from its cursor. A long list is not copied: it is a batch by
 * itself.
 */
final class CursorBatches extends FailStop implements BatchCursor {
  private static final int MAX_NODES = 256;
  private static final int MAX_ARCS = 1 << 12;

  private final NodeCursor cursor;
  private final int[] starts = new int[MAX_NODES + 1];
  private final long[] copies = new long[MAX_ARCS];
  private long[] targets = copies;
  private long first;
  private int nodes;

  /** Whether the cursor is on a node that is in no batch yet. */
  private boolean waiting;

  private boolean ended;

  CursorBatches(NodeCursor cursor, long first) {
    this.cursor = cursor;
    this.first = first;
  }

  @Override
  protected boolean advance() {
    first += nodes;
    nodes = 0;
    targets = copies;
    int count = 0;
    for (; count < MAX_NODES && hasList(); count++) {
      int outdegree = cursor.outdegree();
      if (outdegree > MAX_ARCS - starts[count]) {
        if (count == 0) {
          targets = cursor.successors();
          starts[++count] = outdegree;
          waiting = false;
        }
        break;
      }
      System.arraycopy(cursor.successors(), 0, copies, starts[count], outdegree);
      starts[count + 1] = starts[count] + outdegree;
      waiting = false;
    }
    nodes = count;
    return count > 0;
  }

  private boolean hasList() {
    if (!waiting && !ended) {
      waiting = cursor.next();
      ended = !waiting;
    }
    return waiting;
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
}
