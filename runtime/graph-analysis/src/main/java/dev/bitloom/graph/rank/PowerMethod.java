package dev.bitloom.graph.rank;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelledGraph;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Moves each node's score along its arcs. The shares are in fixed point, where addition is
 * associative, so it makes no difference in which order they are added, or by which end of an arc.
 */
abstract sealed class PowerMethod implements Method permits Scattering, Gathering {
  /** What stands for 1. The shares add up to alpha, so they fit. */
  static final double ONE = 0x1p63;

  final Graph graph;
  final Sweep sweep;
  final BigLongs scores;
  final boolean weighted;
  private final Walk walk;

  /** What one piece's nodes give away. */
  final class Outflow {
    private final double factor = walk.alpha() * ONE;
    private final Sum dangling = new Sum();
    private double lost;

    /** Returns a node's share for each arc, which is whole unless it is yet to be weighted. */
    double share(long node, int divisor) {
      double score = scores.getDouble(node);
      if (divisor == 0) {
        dangling.add(score);
        return 0;
      }
      double exact = factor * score / divisor;
      double share = weighted ? exact : Math.rint(exact);
      lost += Math.abs(share - exact) * divisor;
      return share;
    }
  }

  PowerMethod(Graph graph, boolean weighted, Walk walk, Sweep sweep) {
    this.graph = graph;
    this.weighted = weighted;
    this.walk = walk;
    this.sweep = sweep;
    this.scores = new BigLongs(walk.nodes());
    sweep.overNodes(
        piece ->
            LongStream.range(piece.from(), piece.to())
                .forEach(node -> scores.setDouble(node, walk.preference(node))));
  }

  /** Gathers if the predecessors fit in some bytes, and otherwise scatters. */
  static PowerMethod of(Graph graph, boolean weighted, Walk walk, Sweep sweep, double bytes) {
    DecodedLists.Weigher weigher =
        weighted ? Chances.ofSuccessors((LabelledGraph) graph, null) : null;
    double gathering =
        DecodedLists.reversedBytes(graph, weighted) + (double) Integer.BYTES * graph.numNodes();
    return gathering <= bytes
        ? new Gathering(
            graph, weighted, DecodedLists.of(graph, weigher, bytes - gathering, sweep), walk, sweep)
        : new Scattering(
            graph, weighted, DecodedLists.of(graph, weigher, bytes, sweep), walk, sweep);
  }

  /** Works out the shares of every node, in the order of the nodes within each piece. */
  abstract void send(String stage, Outflow[] pieces);

  /** Calls {@link #settle} for every node in the same order, and returns the sum of the results. */
  abstract double collect(String stage, Walk.Jumps jumps);

  /** Gives a node its new score, and returns by how much that has changed. */
  final double settle(long node, long received, Walk.Jumps jumps) {
    double score = received / ONE + jumps.to(node);
    double change = Math.abs(score - scores.getDouble(node));
    scores.setDouble(node, score);
    return change;
  }

  @Override
  public final Residual iterate(String stage) {
    Outflow[] pieces = new Outflow[sweep.pieces()];
    send(stage, pieces);
    Walk.Jumps jumps =
        walk.jumps(Arrays.stream(pieces).mapToDouble(each -> each.dangling.value()).sum());
    // A weighted share is cut to a whole number on each arc.
    double lost =
        weighted
            ? (double) graph.numArcs()
            : Arrays.stream(pieces).mapToDouble(each -> each.lost).sum();
    return new Residual(
        walk.alpha() * collect(stage, jumps),
        lost / ONE + ROUNDING + (weighted ? Chances.ROUNDING : 0));
  }

  @Override
  public final BigLongs finish() {
    return scores;
  }
}
