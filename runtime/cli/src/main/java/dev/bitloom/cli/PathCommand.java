package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.visit.ShortestPaths;
import java.io.IOException;
import java.nio.file.Path;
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

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    long first = names.node(this, from, graph, path);
    long last = names.node(this, to, graph, path);
    ShortestPaths search = ShortestPaths.of(graph).progress(progress);
    long[] nodes =
        (transpose == null ? search : search.transpose(files.graph(transpose)))
            .between(first, last);
    eraseProgress();
    TextOutput text = new TextOutput(standardOutput().out());
    for (int distance = 0; distance < nodes.length; distance++) {
      names
          .print(text, nodes[distance], graph, '\t')
          .character('\t')
          .number(distance)
          .character('\n');
    }
    text.flush();
    if (nodes.length == 0) {
      note("there is no path from " + Excerpt.of(from) + " to " + Excerpt.of(to));
    }
  }
}
