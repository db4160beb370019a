package dev.bitloom.graph.rank;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Lists;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.scan.Scatter;
import dev.bitloom.graph.internal.scan.Sweep;

/** The power method on lists of successors, which need not be in memory. */
final class Scattering extends PowerMethod {
  private final DecodedLists successors;
  private final BigLongs received;
  private final PerWorker<Scatter> scatters;

  Scattering(Graph graph, boolean weighted, DecodedLists successors, Walk walk, Sweep sweep) {
    super(graph, weighted, walk, sweep);
    this.successors = successors;
    this.received = new BigLongs(walk.nodes());
    this.scatters = sweep.perWorker(() -> new Scatter(received, sweep));
  }

  @Override
  void send(String stage, Outflow[] pieces) {
    sweep.over(
        graph,
        stage,
        piece -> {
          Scatter scatter = scatters.get(piece.worker()).start(piece);
          Outflow outflow = new Outflow();
          long arcs = successors.forEach(piece, sweep, lists -> send(lists, outflow, scatter));
          scatter.finish();
          pieces[piece.index()] = outflow;
          return arcs;
        });
  }

  private void send(Lists lists, Outflow outflow, Scatter scatter) {
    int[] starts = lists.starts;
    for (int i = 0; i < lists.nodes; i++) {
      double share = outflow.share(lists.first + i, Chances.divisor(lists, i));
      if (weighted) {
        for (int arc = starts[i]; arc < starts[i + 1]; arc++) {
          scatter.add(lists.target(arc), (long) (share * lists.weights[arc]));
        }
      } else if (lists.narrow != null) {
        scatter.add(lists.narrow, starts[i], starts[i + 1], (long) share);
      } else {
        scatter.add(lists.wide, starts[i], starts[i + 1], (long) share);
      }
    }
  }

  @Override
  double collect(String stage, Walk.Jumps jumps) {
    return sweep.sum(
        piece -> {
          double change = 0;
          for (long node = piece.from(); node < piece.to(); node++) {
            change += settle(node, received.get(node), jumps);
            received.set(node, 0);
          }
          return change;
        });
  }
}
