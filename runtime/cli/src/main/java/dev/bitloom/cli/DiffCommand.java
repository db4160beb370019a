package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.Checksums;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.view.Merges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Print the arcs that only the first graph has after -, and only the second after +.")
final class DiffCommand extends BaseCommand {
  private static final int DIFFERENT = 3;

  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Parameters(index = "1", paramLabel = "OTHER", description = "The graph to compare it with.")
  private Path otherPath;

  @Option(
      names = "--exit-code",
      description = "Exit with 3 if the nodes, the arcs or their labels differ.")
  private boolean exitCode;

  @Option(names = "--no-labels", description = "Do not compare labels.")
  private boolean noLabels;

  @Mixin private NameOptions names;
  @Mixin private HeaderOption header;

  @Override
  void run(Progress progress) throws IOException {
    Graph graph = open(path);
    Graph other = open(otherPath);
    MergeCommand.warnIfById(this, List.of(graph, other), List.of(path, otherPath));
    Merges.Difference difference = Merges.difference(graph, other);
    Graph all = difference.removed();
    if (names.wanted) {
      NameOptions.of(all, graph.names().isEmpty() ? path : otherPath);
    }
    long[] counts = print(all, difference.added(), progress);
    long relabelled = difference.relabelled().map(Graph::numArcs).orElse(0L);
    long removedNodes = all.numNodes() - other.numNodes();
    long addedNodes = all.numNodes() - graph.numNodes();
    note(
        "arcs: "
            + counts[0]
            + " removed, "
            + counts[1]
            + " added"
            + (difference.relabelled().isPresent() ? ", " + relabelled + " with another label" : "")
            + "; nodes: "
            + removedNodes
            + " removed, "
            + addedNodes
            + " added"
            + (graph instanceof LabelledGraph == other instanceof LabelledGraph
                ? ""
                : "; only one graph has labels, so those are not compared"));
    boolean differ = (counts[0] | counts[1] | relabelled | removedNodes | addedNodes) != 0;
    status = exitCode && differ ? DIFFERENT : 0;
  }

  private Graph open(Path basename) throws IOException {
    BvGraph graph = files.graph(basename);
    Checksums.check(OpenGraphs.filesOf(graph), !noLabels, true);
    return RunFiles.withLabels(graph, !noLabels);
  }

  /** Prints the rows by their source, and returns how many each graph had. */
  private long[] print(Graph removed, Graph added, Progress progress) throws IOException {
    NodeCursor[] sides = {removed.cursor(), added.cursor()};
    long[] counts = new long[2];
    TextOutput text =
        new TextOutput(standardOutput().out()).text(header.row("change", "source", "target"));
    progress.start("comparing", "nodes", removed.numNodes());
    Pace pace = new Pace(progress::advance);
    for (; sides[0].next() && sides[1].next(); pace.step()) {
      for (int side = 0; side < 2; side++) {
        NodeCursor cursor = sides[side];
        for (int i = 0; i < cursor.outdegree(); i++, counts[side]++) {
          // If the reader goes away, there has been a difference all the same.
          status = exitCode ? DIFFERENT : 0;
          names.printArc(
              text.text(side == 0 ? "-\t" : "+\t"), cursor.node(), cursor.successors()[i], removed);
        }
      }
    }
    pace.flush();
    text.flush();
    return counts;
  }
}
