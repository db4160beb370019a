package dev.bitloom.graph.rank;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.decoded.Lists;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.search.TransposeCheck;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.view.Neighbours;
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
  private final DecodedLists predecessors;
  private final boolean weighted;
  private final Walk walk;
  private final Sweep sweep;

  /** Each node's score over its {@linkplain Chances#divisor divisor}, or its score if that is 0. */
  private final BigLongs shares;

  /** Twice each node's divisor, plus 1 if it has a loop. */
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

  GaussSeidel(
      Graph graph, Graph transpose, boolean weighted, Walk walk, Sweep sweep, double bytes) {
    Neighbours.checkTranspose(graph, transpose);
    this.weighted = weighted;

    this.transpose = transpose;
    this.walk = walk;
    this.sweep = sweep;
    this.shares = new BigLongs(walk.nodes());
    this.degrees = new Ids(walk.nodes(), 2L * Integer.MAX_VALUE + 1);
    BigLongs totals = new BigLongs(weighted ? walk.nodes() : 0);
    DecodedLists.Weigher forward =
        weighted ? Chances.ofSuccessors((LabelledGraph) graph, totals) : null;
    DecodedLists.Weigher backward =
        weighted ? Chances.ofPredecessors((LabelledGraph) transpose, totals) : null;
    this.predecessors =
        TransposeCheck.run(
            DecodedLists.of(graph, forward, 0, sweep),
            () -> DecodedLists.of(transpose, backward, bytes, sweep),
            sweep,
            "counting outdegrees",
            this::countDegrees);
    this.dangling =
        sweep.sum(
            piece ->
                LongStream.range(piece.from(), piece.to())
                    .filter(node -> degrees.get(node) == 0)
                    .mapToDouble(shares::getDouble)
                    .sum());
  }

  private void countDegrees(Lists lists) {
    int[] starts = lists.starts;
    for (int i = 0; i < lists.nodes; i++) {
      long node = lists.first + i;
      int degree = Chances.divisor(lists, i);
      degrees.set(
          node,
          2L * degree
              + (degree > 0 && Arrays.binarySearch(lists.wide, starts[i], starts[i + 1], node) >= 0
                  ? 1
                  : 0));
      shares.setDouble(node, walk.preference(node) / Math.max(1, degree));
    }
  }

  @Override
  public Residual iterate(String stage) {
    Walk.Jumps jumps = walk.jumps(dangling / total);
    Sums[] sums = new Sums[sweep.pieces()];
    sweep.over(
        transpose,
        stage,
        piece -> {
          Sums own = new Sums();
          sums[piece.index()] = own;
          return predecessors.forEach(piece, sweep, lists -> update(lists, jumps, own));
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
            + (weighted ? Chances.ROUNDING : 0)
            + Math.ulp(1.0)
                / 2
                * Arrays.stream(sums).mapToDouble(each -> each.roundings).sum()
                / total);
  }

  private void update(Lists lists, Walk.Jumps jumps, Sums sums) {
    int[] starts = lists.starts;
    long first = lists.first;
    double alpha = walk.alpha();
    double scale = total;
    for (int i = 0, nodes = lists.nodes; i < nodes; i++) {
      long node = first + i;
      int count = starts[i + 1] - starts[i];
      double received =
          count <= BLOCK
              ? sum(lists, starts[i], starts[i + 1])
              : longSum(lists, starts[i], starts[i + 1]);
      long kind = degrees.get(node);
      double degree = (double) Math.max(1, kind >>> 1);
      double loop = weighted && (kind & 1) != 0 ? chanceOfLoop(lists, i) : (double) (kind & 1);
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

  private double sum(Lists lists, int from, int to) {
    double sum = 0;
    if (weighted) {
      for (int at = from; at < to; at++) {
        sum += shares.getDouble(lists.target(at)) * lists.weights[at];
      }
    } else {
      for (int at = from; at < to; at++) {
        sum += shares.getDouble(lists.target(at));
      }
    }
    return sum;
  }

  private static double chanceOfLoop(Lists lists, int index) {
    int at = lists.starts[index];
    while (lists.target(at) != lists.first + index) {
      at++;
    }
    return lists.weights[at];
  }

  private double longSum(Lists lists, int from, int to) {
    Sum sum = new Sum();
    for (int at = from; at < to; at += Math.min(BLOCK, to - at)) {
      sum.add(sum(lists, at, at + Math.min(BLOCK, to - at)));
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
