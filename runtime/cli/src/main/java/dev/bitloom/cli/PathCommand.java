package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.visit.ShortestPaths;
import dev.bitloom.graph.visit.WeightedPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "path", description = "Print a shortest path, as node<TAB>distance lines.")
final class PathCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(index = "1", paramLabel = "FROM", description = "The first node's id, or its name.")
  private String from;

  @Parameters(index = "2", paramLabel = "TO", description = "The last one's.")
  private String to;

  @Option(
      names = "--transpose",
      paramLabel = "GRAPH",
      description = "The graph's transpose, with which the search goes from both ends.")
  private @Nullable Path transpose;

  @Mixin private NameOptions names;
  @Mixin private WeightOption weights;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    long first = names.node(this, from, graph, path);
    long last = names.node(this, to, graph, path);
    TextOutput text = new TextOutput(standardOutput().out()).text(header.row("node", "distance"));
    int steps =
        weights.wanted
            ? printLightest(WeightOption.of(graph, false), first, last, text, progress)
            : printShortest(graph, first, last, text, progress);
    text.flush();
    if (steps == 0) {
      note("there is no path from " + Excerpt.of(from) + " to " + Excerpt.of(to));
    }
  }

  private int printLightest(
      LabelledGraph graph, long first, long last, TextOutput text, Progress progress)
      throws IOException {
    if (transpose != null) {
      note("a weighted search goes from one end, so the transpose is not used");
    }
    List<WeightedPaths.Step> steps =
        WeightedPaths.of(graph).progress(progress).between(first, last);
    eraseProgress();
    for (WeightedPaths.Step step : steps) {
      WeightOption.print(text, step, graph, names);
    }
    return steps.size();
  }

  private int printShortest(
      BvGraph graph, long first, long last, TextOutput text, Progress progress) throws IOException {
    WeightOption.noteUnused(this, graph);
    ShortestPaths search = ShortestPaths.of(graph).progress(progress);
    long[] nodes =
        (transpose == null ? search : search.transpose(files.graph(transpose)))
            .between(first, last);
    eraseProgress();
    for (int distance = 0; distance < nodes.length; distance++) {
      names
          .print(text, nodes[distance], graph, '\t')
          .character('\t')
          .number(distance)
          .character('\n');
    }
    return nodes.length;
  }
}
