package dev.bitloom.graph.internal.decoded;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.scan.Sweep;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Collects one piece at a time, while the memory that all threads share lasts. */
final class Keeper {
  private final AtomicLong left;
  private final boolean weighted;
  private int[] starts = {};
  private int[] targets = {};
  private double[] weights = {};
  private long first;
  private int nodes;

  Keeper(AtomicLong left, boolean weighted) {
    this.left = left;
    this.weighted = weighted;
  }

  boolean start(Sweep.Piece piece) {
    first = piece.from();
    nodes = 0;
    if (left.get() < 0) {
      return false;
    }
    starts = new int[(int) (piece.to() - first) + 1];
    return true;
  }

  boolean add(Lists lists) {
    int at = starts[nodes];
    int count = lists.arcs();
    int offset = lists.starts[0];
    if (count > BvShape.MAX_OUTDEGREE - at
        || left.addAndGet(-(long) DecodedLists.bytes(lists.nodes, count, weighted)) < 0
        || (count > targets.length - at && !grow(at + count))) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      targets[at + i] = (int) lists.wide[offset + i];
    }
    if (weighted) {
      System.arraycopy(lists.weights, offset, weights, at, count);
    }
    for (int i = 1; i <= lists.nodes; i++) {
      starts[++nodes] = at + lists.starts[i] - offset;
    }
    return true;
  }

  /** Past the usual size of a piece, these arrays count against the memory too. */
  private boolean grow(int least) {
    int length = (int) Math.min(BvShape.MAX_OUTDEGREE, least * 3L / 2);
    if (least > NodeRanges.TASK_SIZE
        && left.addAndGet(-(long) DecodedLists.bytes(0, length - targets.length, weighted)) < 0) {
      return false;
    }
    targets = Arrays.copyOf(targets, length);
    weights = Arrays.copyOf(weights, weighted ? length : 0);
    return true;
  }

  @Nullable Lists finish() {
    int arcs = starts[nodes];
    return nodes < starts.length - 1
        ? null
        : new Lists(
            first,
            nodes,
            starts,
            Arrays.copyOf(targets, arcs),
            Arrays.copyOf(weights, weighted ? arcs : 0));
  }
}
