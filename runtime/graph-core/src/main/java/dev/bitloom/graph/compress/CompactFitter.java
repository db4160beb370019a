package dev.bitloom.graph.compress;

import dev.bitloom.bits.CodeStats;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import java.util.List;

/**
 * Fits the compact layout's codes to stretches from all over a graph. The references depend on the
 * codes and the codes on the references, so a rough round comes first.
 */
final class CompactFitter {
  /** The least and the most nodes plus arcs of a sample. */
  private static final long LEAST = 1 << 16;

  private static final long MOST = 1 << 24;
  private static final int STRETCHES = 512;
  private static final int TASKS = 4;

  /** The lists of a stretch's first window lack references, and are not counted. */
  private static final int FEWEST_WINDOWS = 6;

  private CompactFitter() {}

  /** Returns the options with the codes. They do not depend on the number of threads. */
  static BvOptions fit(Graph graph, BvOptions options) {
    long nodes = graph.numNodes();
    BvOptions fast = options.withEffort(Effort.FAST);
    CompactFamily codes = CompactFamily.fittedTo(CompactFamily.newCounts(), nodes);
    codes = CompactFamily.fittedTo(count(graph, fast, codes, 64), nodes);
    if (options.effort() != Effort.BEST) {
      return options.withFitted(CompactFamily.fittedTo(count(graph, fast, codes, 16), nodes));
    }
    // A quick round sees many more lists, and a slow one sees the right references. Both count
    // alike.
    List<CodeStats> counts = count(graph, fast, codes, 1);
    List<CodeStats> exact = count(graph, options, codes, 8);
    long times = Math.max(1, counts.get(0).count() / Math.max(1, exact.get(0).count()));
    for (long time = 0; time < times; time++) {
      add(exact, counts);
    }
    return options.withFitted(CompactFamily.fittedTo(counts, nodes));
  }

  /** Counts the numbers of one node in so many. */
  private static List<CodeStats> count(
      Graph graph, BvOptions options, CompactFamily codes, int share) {
    long nodes = graph.numNodes();
    double size = 1.0 + nodes + graph.numArcs();
    long sampled = (long) Math.ceil(nodes * Math.max(LEAST, Math.min(MOST, size / share)) / size);
    sampled = Math.min(sampled, nodes);
    long length =
        Math.max(
            sampled / (sampled == nodes ? TASKS : STRETCHES),
            FEWEST_WINDOWS * (options.windowSize() + 1L));
    long step = Math.max(length, nodes / Math.max(1, sampled / length));
    List<CodeStats> all = CompactFamily.newCounts();
    try (OrderedTasks<List<CodeStats>> tasks =
        NodeRanges.tasks(options.threads(), part -> add(part, all))) {
      for (int task = 0; task < TASKS; task++) {
        Sample sample = new Sample(graph, (step - length) / 2, task, step, length);
        tasks.submit(
            () -> sample.count(options, codes), 0, () -> add(sample.count(options, codes), all));
      }
      tasks.drain();
    }
    return all;
  }

  /** One task's stretches, among those that start every {@code step} nodes from the first. */
  private record Sample(Graph graph, long first, int task, long step, long length) {
    List<CodeStats> count(BvOptions options, CompactFamily codes) {
      List<CodeStats> counts = CompactFamily.newCounts();
      BvEncoder encoder =
          codes.newCountingEncoder(options.windowSize(), options.minIntervalLength(), counts);
      long nodes = graph.numNodes();
      for (long stretch = task; stretch <= (nodes - first) / step; stretch += TASKS) {
        long from = first + stretch * step;
        long counted = from == 0 ? 0 : from + options.windowSize();
        ReferenceChooser chooser =
            ReferenceChooser.of(
                options,
                encoder,
                from,
                (node, list, fields, chain) -> {
                  if (node >= counted) {
                    encoder.write(fields);
                  }
                });
        if (from < nodes) {
          ListScan.run(graph, from, Math.min(nodes, from + length), new Pace(), chooser::add);
        }
        chooser.finish();
      }
      return counts;
    }
  }

  private static void add(List<CodeStats> part, List<CodeStats> all) {
    for (int code = 0; code < all.size(); code++) {
      all.get(code).add(part.get(code));
    }
  }
}
