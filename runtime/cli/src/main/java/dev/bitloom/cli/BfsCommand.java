package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bfs",
    description = "Print node<TAB>distance for all that the roots lead to, nearest first.")
final class BfsCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "ROOT",
      description = "Node ids, or names. A distance is from the nearest of them.")
  private List<String> roots = new ArrayList<>();

  @Option(
      names = "--max-distance",
      paramLabel = "N",
      description = "Go no further than this many arcs.")
  long maxDistance = Long.MAX_VALUE;

  @Mixin private NodeOptions nodes;

  @Override
  void run(Progress progress) throws IOException {
    if (maxDistance < 0) {
      throw badUsage("--max-distance must be 0 or more, not " + maxDistance);
    }
    BvGraph graph = files.graph(path);
    long[] ids = nodes.readKnown(this, roots, graph, path, progress);
    TextOutput text = new TextOutput(standardOutput().out());
    ParallelBreadthFirstVisit.of(graph)
        .threads(options.threads)
        .progress(progress)
        .visit(ids, maxDistance, (node, distance) -> print(text, graph, node, distance));
    text.flush();
  }

  private void print(TextOutput text, Graph graph, long node, long distance) {
    try {
      nodes.names.print(text, node, graph, '\t').character('\t').number(distance).character('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
