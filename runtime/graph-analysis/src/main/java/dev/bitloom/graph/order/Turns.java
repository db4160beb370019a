package dev.bitloom.graph.order;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.scan.Sweep;
import java.util.Arrays;

/**
 * Turns each pair of halves to face its neighbours: the half with more arcs to the parts on the
 * left, and fewer to those on the right, goes first. Each level of the tree takes one scan.
 */
final class Turns {
  private static final int UNIT = 1 << 24;

  /** Each takes 8 bytes for every 32 nodes, or fewer. */
  private static final int MAX_THREADS = 32;

  private Turns() {}

  /** Returns each leaf's place. */
  static int[] places(Graph graph, Bisection.Tree tree, int threads, Progress progress) {
    int[] places = {0, 1};
    try (Sweep sweep = new Sweep(graph, Math.min(MAX_THREADS, threads), progress)) {
      for (int level = 1; level < tree.depth(); level++) {
        places = next(places, pulls(sweep, tree, level, places));
      }
    }
    return places;
  }

  private static int[] next(int[] places, long[] pulls) {
    int[] below = new int[2 * places.length];
    Arrays.setAll(
        below, half -> 2 * places[half / 2] + ((half & 1) ^ (pulls[half / 2] < 0 ? 1 : 0)));
    return below;
  }

  /** Returns for each part of a level how much its arcs gain if its first half goes first. */
  private static long[] pulls(Sweep sweep, Bisection.Tree tree, int level, int[] places) {
    PerWorker<long[]> sums = sweep.perWorker(() -> new long[places.length]);
    sweep.overArcs(
        "turning, level " + level + " of " + (tree.depth() - 1),
        (piece, batch) -> {
          while (batch.next()) {
            add(batch, tree.leaves(), tree.depth() - level - 1, places, sums.get(piece.worker()));
          }
        });
    long[] pulls = new long[places.length];
    sums.forEach(own -> Arrays.setAll(pulls, part -> pulls[part] + own[part]));
    return pulls;
  }

  private static void add(BatchCursor batch, int[] leaves, int shift, int[] places, long[] pulls) {
    int[] starts = batch.starts();
    long[] targets = batch.targets();
    for (int i = 0; i < batch.nodes(); i++) {
      int half = leaves[(int) batch.firstNode() + i] >> shift;
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        int other = leaves[(int) targets[at]] >> shift;
        if (half >> 1 != other >> 1) {
          // From d parts away, the two halves' logarithmic distances differ by about 1 / 2d.
          int pull = UNIT / (places[half >> 1] - places[other >> 1]);
          pulls[half >> 1] += (long) pull * (1 - 2 * (half & 1));
          pulls[other >> 1] -= (long) pull * (1 - 2 * (other & 1));
        }
      }
    }
  }
}
