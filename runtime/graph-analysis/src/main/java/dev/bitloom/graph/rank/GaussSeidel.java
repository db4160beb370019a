package dev.bitloom.graph.rank;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.search.TransposeCheck;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Works out each node's score from its predecessors' newest ones. Another thread may be changing
 * those, and the bound holds whichever value is read.
 *
 * <p>The scores need not add up to 1 on the way: the jumps are scaled by their last sum, so the
 * error in that sum, which would be the slowest to fade, is not one.
 */
final class GaussSeidel implements Method {
  /**
   * The most shares that are added up plainly, which bounds the rounding however many predecessors
   * a node has.
   */
  private static final int BLOCK = 32;

  private final Graph transpose;
  private final Walk walk;
  private final Sweep sweep;

  /** Each node's score over its outdegree, or its score if it has no successors. */
  private final BigLongs shares;

  /** Twice each node's outdegree, plus 1 if it has a loop. */
  private final Ids degrees;

  private double total = 1;
  private double dangling;

  /** What one piece of an iteration adds up. */
  private static final class Sums {
    final Sum total = new Sum();
    final Sum dangling = new Sum();
    double change;

    /** The scores, each times how many roundings it has had. */
    double roundings;
  }

  GaussSeidel(Graph graph, Graph transpose, Walk walk, Sweep sweep) {

    this.transpose = transpose;
    this.walk = walk;
    this.sweep = sweep;
    this.shares = new BigLongs(walk.nodes());
    this.degrees = new Ids(walk.nodes(), 2L * Integer.MAX_VALUE + 1);
    TransposeCheck.run(graph, transpose, sweep, "counting outdegrees", this::countDegrees);
    this.dangling =
        sweep.sum(
            piece ->
                LongStream.range(piece.from(), piece.to())
                    .filter(node -> degrees.get(node) == 0)
                    .mapToDouble(shares::getDouble)
                    .sum());
  }

  private void countDegrees(BatchCursor batch) {
    int[] starts = batch.starts();
    for (int i = 0; i < batch.nodes(); i++) {
      long node = batch.firstNode() + i;
      int degree = starts[i + 1] - starts[i];
      degrees.set(
          node,
          2L * degree
              + (Arrays.binarySearch(batch.targets(), starts[i], starts[i + 1], node) >= 0
                  ? 1
                  : 0));
      shares.setDouble(node, walk.preference(node) / Math.max(1, degree));
    }
  }

  @Override
  public Residual iterate(String stage) {
    Walk.Jumps jumps = walk.jumps(dangling / total);
    Sums[] sums = new Sums[sweep.pieces()];
    sweep.overArcs(
        transpose,
        stage,
        (piece, batch) -> {
          Sums own = new Sums();
          while (batch.next()) {
            update(batch, jumps, own);
          }
          sums[piece.index()] = own;
        });
    double before = total;
    total = Arrays.stream(sums).mapToDouble(each -> each.total.value()).sum();
    dangling = Arrays.stream(sums).mapToDouble(each -> each.dangling.value()).sum();
    double change =
        walk.alpha() * Arrays.stream(sums).mapToDouble(each -> each.change).sum()
            + (1 - walk.alpha()) * Math.abs(total - before);
    return new Residual(
        change / total,
        ROUNDING
            + Math.ulp(1.0)
                / 2
                * Arrays.stream(sums).mapToDouble(each -> each.roundings).sum()
                / total);
  }

  private void update(BatchCursor batch, Walk.Jumps jumps, Sums sums) {
    int[] starts = batch.starts();
    long[] sources = batch.targets();
    long first = batch.firstNode();
    double alpha = walk.alpha();
    double scale = total;
    for (int i = 0, nodes = batch.nodes(); i < nodes; i++) {
      long node = first + i;
      int count = starts[i + 1] - starts[i];
      double received =
          count <= BLOCK
              ? sum(sources, starts[i], starts[i + 1])
              : longSum(sources, starts[i], starts[i + 1]);
      long kind = degrees.get(node);
      double degree = (double) Math.max(1, kind >>> 1);
      double loop = (double) (kind & 1);
      double old = shares.getDouble(node);
      // A loop puts the node's own share on both sides of its equation.
      double share =
          (alpha * (received - loop * old) + scale * jumps.to(node)) / (degree - loop * alpha);
      shares.setDouble(node, share);
      sums.change += Math.abs(share - old) * degree;
      sums.roundings += received * Math.min(count, BLOCK + 2);
      sums.total.add(share * degree);
      sums.dangling.add(kind == 0 ? share : 0);
    }
  }

  private double sum(long[] sources, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += shares.getDouble(sources[at]);
    }
    return sum;
  }

  private double longSum(long[] sources, int from, int to) {
    Sum sum = new Sum();
    for (int at = from; at < to; at += Math.min(BLOCK, to - at)) {
      sum.add(sum(sources, at, at + Math.min(BLOCK, to - at)));
    }
    return sum.value();
  }

  @Override
  public BigLongs finish() {
    sweep.overNodes(
        piece ->
            LongStream.range(piece.from(), piece.to())
                .forEach(
                    node ->
                        shares.setDouble(
                            node,
                            shares.getDouble(node)
                                * Math.max(1, degrees.get(node) >>> 1)
                                / total)));
    return shares;
  }
}
