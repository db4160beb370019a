package dev.bitloom.graph.internal.decoded;

import dev.bitloom.graph.BatchCursor;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/** The lists of consecutive nodes: as ints if they are kept, or else as they were just decoded. */
public final class Lists {
  public final long first;
  public final int nodes;

  /** Where each list starts, and where the last one ends. The first need not be 0. */
  public final int[] starts;

  /** One of these two holds the targets. */
  public final int @Nullable [] narrow;

  public final long[] wide;

  /** A number for each target, or none at all. */
  public final double[] weights;

  Lists(long first, int nodes, int[] starts, int[] targets, double[] weights) {
    this.first = first;
    this.nodes = nodes;
    this.starts = starts;
    this.narrow = targets;
    this.wide = LongArrays.EMPTY_ARRAY;
    this.weights = weights;
  }

  Lists(BatchCursor batch, double[] weights) {
    this.first = batch.firstNode();
    this.nodes = batch.nodes();
    this.starts = batch.starts();
    this.narrow = null;
    this.wide = batch.targets();
    this.weights = weights;
  }

  public long target(int arc) {
    return narrow != null ? narrow[arc] : wide[arc];
  }

  public boolean isWeighted() {
    return weights.length > 0;
  }

  int arcs() {
    return starts[nodes] - starts[0];
  }
}
