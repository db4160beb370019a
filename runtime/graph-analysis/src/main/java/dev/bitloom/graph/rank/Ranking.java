package dev.bitloom.graph.rank;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.Best;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.ArcSorter;
import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.sort.BuildOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongToDoubleFunction;

/** Joins two scores of each node into one table, through the external sort. */
public final class Ranking {
  /** The sort takes keys below 2<sup>62</sup>, as the bits of a double below 1 are. */
  private static final double SCALE = 0x1p-70;

  private static final long ONE = Double.doubleToLongBits(1);

  /** Hears of the rows of the table. */
  @FunctionalInterface
  public interface Rows {
    /** Takes a node, and its places by the first score and by the second. They count from 1. */
    void accept(long node, long firstPlace, long secondPlace) throws IOException;
  }

  private Ranking() {}

  /**
   * Hands over all nodes by falling first score. Under either score, equal nodes go by id.
   *
   * @param options the memory, the directory, the threads and the progress of the sort
   * @throws IllegalArgumentException if a score is not from 0 to 2<sup>70</sup>
   */
  public static void join(
      long nodes,
      LongToDoubleFunction first,
      LongToDoubleFunction second,
      BuildOptions options,
      Rows rows)
      throws IOException {
    Progress progress = options.compression().progress();
    Budget budget =
        new Budget(options.memory(), options.compression().threads(), options.tempDir()).divided(2);
    Pace pace = new Pace(progress::advance);
    progress.start("ranking", "steps", 3 * nodes);
    try (ArcSorter byFirst = new ArcSorter(budget, true, pairs -> pairs)) {
      try (ArcSorter bySecond = new ArcSorter(budget, false, pairs -> pairs)) {
        for (long node = 0; node < nodes; node++, pace.step()) {
          bySecond.add(key(second, node), node, 0);
        }
        bySecond.finish();
        long place = 0;
        for (ArcStream sorted = bySecond.stream(); sorted.next(); pace.step()) {
          byFirst.add(key(first, sorted.target), sorted.target, ++place);
        }
      }
      byFirst.finish();
      long place = 0;
      for (ArcStream sorted = byFirst.stream(); sorted.next(); pace.step()) {
        rows.accept(sorted.target, ++place, sorted.label);
      }
      pace.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static long key(LongToDoubleFunction scores, long node) {
    double score = scores.applyAsDouble(node);
    if (!(score >= 0 && score * SCALE <= 1)) {
      throw new IllegalArgumentException(
          "the score of node " + node + " is " + score + "; it must be from 0 to 2^70");
    }
    return ONE - Best.key(score * SCALE);
  }
}
