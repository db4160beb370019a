package dev.bitloom.graph.compress;

import dev.bitloom.bits.CodeStats;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the compact layout's codes to a sample of a graph. The references depend on the codes and
 * the codes on the references, so a rough round comes first.
 */
final class CompactFitter {
  /** A round counts at least so many stretches, and so many giant lists, where there are. */
  private static final int FEWEST = 16;

  private static final int TASKS = 4;

  /** How many lists before a stretch the rough round may refer to. */
  private static final int ROUGH_LEAD = 4;

  private final Graph graph;
  private final GraphSample sample;
  private CompactFamily codes;

  private CompactFitter(Graph graph, int threads) {
    this.graph = graph;
    this.sample = GraphSample.of(graph, threads);
    this.codes = CompactFamily.fittedTo(CompactFamily.newCounts(), graph.numNodes());
  }

  /** Returns the options with the codes. They do not depend on the number of threads. */
  static BvOptions fit(Graph graph, BvOptions options) {
    CompactFitter fitter = new CompactFitter(graph, options.threads());
    int window = options.windowSize();
    BvOptions fast = options.withEffort(Effort.FAST);
    fitter.codes =
        CompactFamily.fittedTo(
            fitter.count(fast, 64, Math.min(ROUGH_LEAD, window)), graph.numNodes());
    List<CodeStats> counts = fitter.count(fast, options.effort() == Effort.BEST ? 4 : 16, window);
    if (options.effort() == Effort.BEST) {
      // A quick round sees many more lists, and a slow one the right references. Both count alike.
      add(fitter.count(options, 16, window), 1, counts);
    }
    return options.withFitted(CompactFamily.fittedTo(counts, graph.numNodes()));
  }

  /**
   * Returns an estimate of the whole graph's numbers, from one stretch in so many.
   *
   * @param lead how many lists before a stretch may be referred to
   */
  private List<CodeStats> count(BvOptions options, int share, int lead) {
    List<CodeStats> all = CompactFamily.newCounts();
    for (boolean giants : List.of(false, true)) {
      List<GraphSample.Span> spans = giants ? sample.giants() : sample.stretches();
      // The stretches of a large graph are a small share of it already.
      long spacing = giants ? 1 : sample.period() / GraphSample.STRETCH;
      int step = (int) Math.max(1, Math.min(share / spacing, spans.size() / FEWEST));
      List<CodeStats> sum = CompactFamily.newCounts();
      try (OrderedTasks<List<CodeStats>> tasks =
          NodeRanges.tasks(options.threads(), part -> add(part, 1, sum))) {
        for (int task = 0; task < Math.min(TASKS, spans.size()); task++) {
          List<GraphSample.Span> own =
              IntStream.iterate(
                      step / 2 + task * step, i -> i < spans.size(), i -> i + TASKS * step)
                  .mapToObj(spans::get)
                  .toList();
          tasks.submit(
              () -> count(options, own, giants, lead),
              0,
              () -> add(count(options, own, giants, lead), 1, sum));
        }
        tasks.drain();
      }
      add(sum, step * spacing, all);
    }
    return all;
  }

  private List<CodeStats> count(
      BvOptions options, List<GraphSample.Span> spans, boolean giants, int lead) {
    List<CodeStats> counts = CompactFamily.newCounts();
    BvEncoder encoder =
        codes.newCountingEncoder(options.windowSize(), options.minIntervalLength(), counts);
    for (GraphSample.Span span : spans) {
      long first = Math.max(0, span.from() - lead);
      ReferenceChooser chooser =
          ReferenceChooser.of(
              options,
              encoder,
              first,
              (node, list, fields, chain) -> {
                if (node >= span.from() && sample.isGiant(fields.outdegree()) == giants) {
                  encoder.write(fields);
                }
              });
      ListScan.run(graph, first, span.to(), new Pace(), chooser::add);
      chooser.finish();
    }
    return counts;
  }

  /** Adds some counts so many times, by doubling them, which uses them up. */
  private static void add(List<CodeStats> part, long times, List<CodeStats> all) {
    for (int code = 0; code < all.size(); code++) {
      CodeStats power = part.get(code);
      for (long left = power.count() == 0 ? 0 : times; left != 0; left >>>= 1) {
        if ((left & 1) != 0) {
          all.get(code).add(power);
        }
        if (left > 1) {
          CodeStats copy = new CodeStats();
          copy.add(power);
          power.add(copy);
        }
      }
    }
  }
}
