package dev.bitloom.graph.rank;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Lists;
import dev.bitloom.graph.internal.scan.Sweep;
import java.util.Arrays;
import java.util.Objects;

/** The power method on lists of predecessors in memory, which needs no atomic operation. */
final class Gathering extends PowerMethod {
  /** The running sums of so many arcs stay in the first cache. */
  private static final int CHUNK = 1 << 10;

  private final DecodedLists predecessors;
  private final int[] divisors;

  /** Each node's share: a whole number, or the bits of a double that is yet to be weighted. */
  private final long[] shares;

  Gathering(Graph graph, boolean weighted, DecodedLists successors, Walk walk, Sweep sweep) {
    super(graph, weighted, walk, sweep);
    this.divisors = new int[(int) walk.nodes()];
    this.shares = new long[divisors.length];
    successors.scan(
        sweep,
        "counting outdegrees",
        lists -> {
          for (int i = 0; i < lists.nodes; i++) {
            divisors[(int) lists.first + i] = Chances.divisor(lists, i);
          }
        });
    this.predecessors = successors.reversed(sweep);
  }

  @Override
  void send(String stage, Outflow[] pieces) {
    sweep.overNodes(
        piece -> {
          Outflow outflow = new Outflow();
          for (int node = (int) piece.from(), end = (int) piece.to(); node < end; node++) {
            double share = outflow.share(node, divisors[node]);
            shares[node] = weighted ? Double.doubleToRawLongBits(share) : (long) share;
          }
          pieces[piece.index()] = outflow;
        });
  }

  @Override
  double collect(String stage, Walk.Jumps jumps) {
    double[] changes = new double[sweep.pieces()];
    sweep.over(
        graph,
        stage,
        piece ->
            predecessors.forEach(
                piece, sweep, lists -> changes[piece.index()] = collect(lists, jumps)));
    return Arrays.stream(changes).sum();
  }

  /**
   * A node gets the difference of two running sums, so the loop over the arcs never has to guess
   * where a list ends.
   */
  private double collect(Lists lists, Walk.Jumps jumps) {
    int[] starts = lists.starts;
    long[] sums = new long[CHUNK + 1];
    double change = 0;
    long before = 0;
    for (int i = 0, from = starts[0]; i < lists.nodes; ) {
      int count = Math.min(CHUNK, starts[lists.nodes] - from);
      addUp(lists, from, count, sums);
      for (; i < lists.nodes && starts[i + 1] - from <= count; i++) {
        long after = sums[starts[i + 1] - from];
        change += settle(lists.first + i, after - before, jumps);
        before = after;
      }
      sums[0] = sums[count];
      from += count;
    }
    return change;
  }

  private void addUp(Lists lists, int from, int count, long[] sums) {
    int[] sources = Objects.requireNonNull(lists.narrow);
    long sum = sums[0];
    if (weighted) {
      for (int k = 0; k < count; k++) {
        sum +=
            (long) (Double.longBitsToDouble(shares[sources[from + k]]) * lists.weights[from + k]);
        sums[k + 1] = sum;
      }
    } else {
      for (int k = 0; k < count; k++) {
        sum += shares[sources[from + k]];
        sums[k + 1] = sum;
      }
    }
  }
}
