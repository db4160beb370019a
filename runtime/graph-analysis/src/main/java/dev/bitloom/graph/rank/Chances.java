package dev.bitloom.graph.rank;

import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Lists;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledGraph;
import org.jspecify.annotations.Nullable;

/** Turns weights into the chances that a walk takes each arc from its source. */
final class Chances {
  /** What the few roundings behind a chance add to the residual, at most. */
  static final double ROUNDING = 4 * Math.ulp(1.0);

  private Chances() {}

  /** Weighs a graph's own lists, and notes each one's total if there is a place for it. */
  static DecodedLists.Weigher ofSuccessors(LabelledGraph graph, @Nullable BigLongs totals) {
    LabelCodec codec = graph.codec();
    return (batch, chances) -> {
      int[] starts = batch.starts();
      long[] labels = batch.labels();
      for (int i = 0; i < batch.nodes(); i++) {
        long node = batch.firstNode() + i;
        Sum sum = new Sum();
        for (int arc = starts[i]; arc < starts[i + 1]; arc++) {
          chances[arc] = codec.toWeight(labels[arc]);
          if (chances[arc] < 0) {
            throw Weights.negative(graph, node, batch.targets()[arc], labels[arc]);
          }
          sum.add(chances[arc]);
        }
        double total = sum.value();
        if (!Double.isFinite(total)) {
          throw new IllegalArgumentException(
              "the weights of node " + node + " add up past the largest double");
        } else if (totals != null) {
          totals.setDouble(node, total);
        }
        for (int arc = starts[i]; total > 0 && arc < starts[i + 1]; arc++) {
          chances[arc] /= total;
        }
      }
    };
  }

  /** Weighs a transpose's lists to the same bits, given those totals. */
  static DecodedLists.Weigher ofPredecessors(LabelledGraph transpose, BigLongs totals) {
    LabelCodec codec = transpose.codec();
    return (batch, chances) -> {
      long[] sources = batch.targets();
      long[] labels = batch.labels();
      for (int arc = batch.starts()[0], end = batch.starts()[batch.nodes()]; arc < end; arc++) {
        double total = totals.getDouble(sources[arc]);
        chances[arc] = codec.toWeight(labels[arc]) / (total > 0 ? total : 1);
      }
    };
  }

  /**
   * Returns what a node's score is divided by: its outdegree, or 1 if chances do the dividing. It
   * is 0 if the walk can take none of its arcs.
   */
  static int divisor(Lists lists, int index) {
    int from = lists.starts[index];
    int to = lists.starts[index + 1];
    if (!lists.isWeighted()) {
      return to - from;
    }
    while (from < to && lists.weights[from] == 0) {
      from++;
    }
    return from < to ? 1 : 0;
  }
}
