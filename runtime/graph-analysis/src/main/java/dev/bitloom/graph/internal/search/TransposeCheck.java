package dev.bitloom.graph.internal.search;

import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Lists;
import dev.bitloom.graph.internal.scan.Sweep;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The check of a transpose by all of its arcs, for a job that reads them all anyway. */
public final class TransposeCheck {
  private TransposeCheck() {}

  /**
   * Scans both graphs, and refuses a transpose that is another graph's, or has other weights.
   *
   * @param stage what to call the scan of the graph
   * @param onLists sees all lists of the graph, on any of the threads
   * @param transpose is called after that
   * @return what that gave
   */
  public static DecodedLists run(
      DecodedLists graph,
      Supplier<DecodedLists> transpose,
      Sweep sweep,
      String stage,
      Consumer<Lists> onLists) {
    AtomicLong difference = new AtomicLong();
    AtomicLong inWeights = new AtomicLong();
    graph.scan(
        sweep,
        stage,
        lists -> {
          onLists.accept(lists);
          difference.addAndGet(fingerprint(lists, 0, false));
          inWeights.addAndGet(lists.isWeighted() ? fingerprint(lists, 0, true) : 0);
        });
    DecodedLists reversed = transpose.get();
    reversed.scan(
        sweep,
        "checking the transpose",
        lists -> {
          difference.addAndGet(-fingerprint(lists, 1, false));
          inWeights.addAndGet(lists.isWeighted() ? -fingerprint(lists, 1, true) : 0);
        });
    if (difference.get() != 0) {
      throw new IllegalArgumentException(
          "the transpose belongs to another graph: its arcs are not the graph's, reversed");
    } else if (inWeights.get() != 0) {
      throw new IllegalArgumentException("the transpose has the graph's arcs, but other weights");
    }
    return reversed;
  }

  /**
   * Returns the sum of a hash of each arc, whose lists belong to its source (0) or to its target
   * (1).
   */
  private static long fingerprint(Lists lists, int owner, boolean weighted) {
    int[] starts = lists.starts;
    long sum = 0;
    for (int i = 0; i < lists.nodes; i++) {
      long others = 0;
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        long hash = HashCommon.murmurHash3(2 * lists.target(at) + 2 - owner) | 1;
        others +=
            weighted
                ? hash * HashCommon.murmurHash3(Double.doubleToLongBits(lists.weights[at] + 0.0))
                : hash;
      }
      sum += others * (HashCommon.murmurHash3(2 * (lists.first + i) + 1 + owner) | 1);
    }
    return sum;
  }
}
