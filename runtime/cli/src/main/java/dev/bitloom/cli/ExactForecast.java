package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.distance.ExactDistances;
import java.util.Locale;

/** What {@code distances --exact} says before it starts on a large graph. */
final class ExactForecast {
  /** Nodes times the size of the graph, from which a run takes a second or more. */
  private static final double LARGE = 1e10;

  /** A pass over a web graph takes about as long as this many scans. It grows with the diameter. */
  private static final double SCANS_PER_PASS = 50;

  private static final long SAMPLE_NANOS = 300_000_000;
  private static final int SAMPLE_NODES = 1 << 16;

  private ExactForecast() {}

  static boolean isLarge(Graph graph) {
    // A node without arcs is no source of work.
    double active = (double) Math.min(graph.numNodes(), graph.numArcs());
    return active * (active + graph.numArcs()) >= LARGE;
  }

  static String describe(Graph graph, ExactDistances.Cost cost) {
    int cores = Math.min(cost.threads(), Runtime.getRuntime().availableProcessors());
    return String.format(
        Locale.ROOT,
        "--exact makes %,d passes over %,d arcs, from %,d sources each, on %s with %,d MiB of"
            + " memory.\nExpect it to take on the order of %s. Without --exact, HyperBall estimates"
            + " the same figures in the time of a few passes.",
        cost.passes(),
        graph.numArcs(),
        cost.sourcesPerPass(),
        count(cost.threads(), "thread"),
        (cost.bytes() >> 20) + 1,
        duration(cost.passes() * SCANS_PER_PASS * secondsPerScan(graph) / cores));
  }

  /** Scans the first nodes again and again, and goes by the best time: the first ones run cold. */
  private static double secondsPerScan(Graph graph) {
    double best = Double.POSITIVE_INFINITY;
    long deadline = System.nanoTime() + SAMPLE_NANOS;
    do {
      long start = System.nanoTime();
      double read = 0;
      NodeCursor cursor = graph.cursor(0, Math.min(SAMPLE_NODES, graph.numNodes()));
      while (cursor.next()) {
        read += cursor.outdegree() + 1.0;
      }
      best = Math.min(best, (System.nanoTime() - start) / 1e9 * size(graph) / read);
    } while (System.nanoTime() - deadline < 0);
    return best;
  }

  private static double size(Graph graph) {
    return (double) graph.numNodes() + graph.numArcs();
  }

  private static String duration(double seconds) {
    String[] units = {"second", "minute", "hour", "day", "year"};
    int[] perNextUnit = {60, 60, 24, 365};
    double amount = seconds;
    int unit = 0;
    while (unit < perNextUnit.length && amount >= perNextUnit[unit]) {
      amount /= perNextUnit[unit++];
    }
    return count(Math.max(1, Math.round(amount)), units[unit]);
  }

  private static String count(long amount, String unit) {
    return String.format(Locale.ROOT, "%,d %s%s", amount, unit, amount == 1 ? "" : "s");
  }
}
