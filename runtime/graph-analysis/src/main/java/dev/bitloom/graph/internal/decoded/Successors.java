package dev.bitloom.graph.internal.decoded;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.internal.job.Pace;
import org.jspecify.annotations.Nullable;

/** One thread's way to any node's list, whether that is kept or must be decoded. */
public final class Successors {
  private final Graph graph;
  private final @Nullable Lists[] kept;
  private final int step;
  private @Nullable NodeCursor cursor;
  private int @Nullable [] narrow;
  private long[] wide = {};

  /** The indices of the current list. */
  public int from;

  public int to;

  Successors(Graph graph, @Nullable Lists[] kept, int step) {
    this.graph = graph;
    this.kept = kept;
    this.step = step;
  }

  public void moveTo(long node) {
    // Only graphs with int ids keep any lists.
    Lists lists = kept.length == 0 ? null : kept[(int) node / step];
    if (lists == null) {
      decode(node);
      return;
    }
    int index = (int) (node - lists.first);
    from = lists.starts[index];
    to = lists.starts[index + 1];
    // A store of a reference costs more than this test, because of the collector.
    if (narrow != lists.narrow) {
      narrow = lists.narrow;
    }
  }

  private void decode(long node) {
    cursor = cursor == null ? graph.cursor() : cursor;
    cursor.seek(node);
    narrow = null;
    wide = cursor.successors();
    from = 0;
    to = cursor.outdegree();
  }

  public long get(int index) {
    return narrow != null ? narrow[index] : wide[index];
  }

  /** Tells whether another has the same list for every node. */
  public boolean isSameAs(Successors other) {
    Pace pace = new Pace();
    for (long node = 0; node < graph.numNodes(); node++, pace.step()) {
      moveTo(node);
      other.moveTo(node);
      if (to - from != other.to - other.from) {
        return false;
      }
      for (int i = 0; i < to - from; i++) {
        if (get(from + i) != other.get(other.from + i)) {
          return false;
        }
      }
    }
    return true;
  }
}
