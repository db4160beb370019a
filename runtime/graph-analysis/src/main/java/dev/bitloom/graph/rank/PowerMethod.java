package dev.bitloom.graph.rank;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.scan.Scatter;
import dev.bitloom.graph.internal.scan.Sweep;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Sends each node's score along its arcs. The shares are in fixed point, where addition is
 * associative, so the order in which threads add makes no difference.
 */
final class PowerMethod implements Method {
  /** What stands for 1. The shares add up to alpha, so they fit. */
  private static final double ONE = 0x1p63;

  private final Walk walk;
  private final Sweep sweep;
  private final BigLongs scores;
  private final BigLongs received;
  private final PerWorker<Scatter> scatters;

  PowerMethod(Walk walk, Sweep sweep) {
    this.walk = walk;
    this.sweep = sweep;
    this.scores = new BigLongs(walk.nodes());
    this.received = new BigLongs(walk.nodes());
    this.scatters = sweep.perWorker(() -> new Scatter(received, sweep));
    sweep.overNodes(
        piece ->
            LongStream.range(piece.from(), piece.to())
                .forEach(node -> scores.setDouble(node, walk.preference(node))));
  }

  @Override
  public Residual iterate(String stage) {
    double[] dangling = new double[sweep.pieces()];
    double[] lost = new double[sweep.pieces()];
    sweep.overArcs(
        stage,
        (piece, batch) -> {
          Scatter scatter = scatters.get(piece.worker()).start(piece);
          Sum stuck = new Sum();
          while (batch.next()) {
            lost[piece.index()] += send(batch, scatter, stuck);
          }
          scatter.finish();
          dangling[piece.index()] = stuck.value();
        });
    Walk.Jumps jumps = walk.jumps(Arrays.stream(dangling).sum());
    double change = sweep.sum(piece -> collect(piece, jumps));
    return new Residual(walk.alpha() * change, Arrays.stream(lost).sum() / ONE + ROUNDING);
  }

  /** Returns how much the shares have been rounded by, in all. */
  private double send(BatchCursor batch, Scatter scatter, Sum dangling) {
    int[] starts = batch.starts();
    long[] targets = batch.targets();
    long first = batch.firstNode();
    double factor = walk.alpha() * ONE;
    double lost = 0;
    for (int i = 0, nodes = batch.nodes(); i < nodes; i++) {
      int degree = starts[i + 1] - starts[i];
      double score = scores.getDouble(first + i);
      if (degree == 0) {
        dangling.add(score);
      } else {
        double exact = factor * score / degree;
        double share = Math.rint(exact);
        lost += Math.abs(share - exact) * degree;
        scatter.add(targets, starts[i], starts[i + 1], (long) share);
      }
    }
    return lost;
  }

  private double collect(Sweep.Piece piece, Walk.Jumps jumps) {
    double change = 0;
    for (long node = piece.from(); node < piece.to(); node++) {
      double score = received.get(node) / ONE + jumps.to(node);
      change += Math.abs(score - scores.getDouble(node));
      scores.setDouble(node, score);
      received.set(node, 0);
    }
    return change;
  }

  @Override
  public BigLongs finish() {
    return scores;
  }
}
