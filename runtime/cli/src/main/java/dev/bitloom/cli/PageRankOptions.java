package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.rank.PageRank;
import dev.bitloom.graph.rank.Scores;
import dev.bitloom.graph.text.PreferenceFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that compute PageRank. */
final class PageRankOptions {
  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The probability of following an arc (default: 0.85).")
  private @Nullable Double alpha;

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "The most that the scores' errors may add up to (default: 1e-6).")
  private @Nullable Double tolerance;

  @Option(
      names = "--preference",
      paramLabel = "FILE",
      description =
          "Lines of a node, or of node<TAB>weight, for where jumps go; with names if --names is given (default: anywhere).")
  private @Nullable Path preference;

  @Option(
      names = "--dangling",
      paramLabel = "preference|uniform",
      description = "Where a node without successors leads (default: preference).")
  private PageRank.Dangling dangling = PageRank.Dangling.PREFERENCE;

  @Option(
      names = "--transpose",
      paramLabel = "GRAPH",
      description = "The graph's transpose, with which the run is quicker.")
  private @Nullable Path transpose;

  @Mixin WeightOption weights;

  /** Checks the options, reads their files, and computes the scores. */
  Scores run(AnalysisCommand command, BvGraph graph, Progress progress) throws IOException {
    PageRank job =
        PageRank.of(read(graph))
            .weighted(weights.wanted)
            .dangling(dangling)
            .threads(command.options.threads)
            .progress(progress);
    job = command.options.memory == null ? job : job.memory(command.options.memory);
    try {
      job = alpha == null ? job : job.alpha(alpha);
      job = tolerance == null ? job : job.tolerance(tolerance);
    } catch (IllegalArgumentException e) {
      throw command.badUsage(String.valueOf(e.getMessage()).replaceFirst("^(the )?", "--"));
    }
    job = transpose == null ? job : job.transpose(read(command.files.wholeGraph(transpose)));
    if (preference != null) {
      Optional<NodeNames> names = command.values.names.wanted ? graph.names() : Optional.empty();
      job.preference(
          command.files.read(
              preference,
              (in, name) -> PreferenceFile.read(in, name, graph.numNodes(), names, progress)));
    }
    if (!weights.wanted) {
      WeightOption.noteUnused(command, graph);
    }
    Scores scores = job.run();
    command.note(
        String.format(
            Locale.ROOT,
            "PageRank took %d iteration%s; the scores' errors add up to at most %.1e",
            scores.iterations(),
            scores.iterations() == 1 ? "" : "s",
            new BigDecimal(scores.errorBound())
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue()));
    return scores;
  }

  private Graph read(BvGraph graph) throws IOException {
    return weights.wanted ? WeightOption.of(graph, true) : graph;
  }
}
