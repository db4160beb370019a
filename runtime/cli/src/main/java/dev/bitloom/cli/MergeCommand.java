package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.view.Merges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that writes a graph made of several. */
abstract class MergeCommand extends WritingCommand {
  abstract List<Path> inputs();

  abstract Graph merge(List<Graph> graphs);

  @Override
  final CompressionStats write(Path basename, BuildOptions build) throws IOException {
    List<Graph> graphs = new ArrayList<>();
    for (Path input : inputs()) {
      graphs.add(
          RunFiles.withLabels(
              files.graph(input), !labels.dropped && (graphs.isEmpty() || this instanceof Union)));
    }
    warnIfById(this, graphs, inputs());
    Graph merged = merge(graphs);
    if (merged.names().isEmpty() && graphs.get(0).names().isPresent()) {
      warn("the names are left out, since no graph has one for every node");
    }
    return BvCompressor.compress(
        labels.recoded(this, merged),
        basename,
        output.fitted(build.compression(), Sweep.arcsOf(merged)));
  }

  /** Warns if some graphs have names that cannot be used. */
  static void warnIfById(BaseCommand command, List<Graph> graphs, List<Path> paths) {
    List<Boolean> named = graphs.stream().map(graph -> graph.names().isPresent()).toList();
    if (named.contains(true) && named.contains(false)) {
      command.warn(
          paths.get(named.indexOf(false)) + " has no names, so the nodes are matched by their ids");
    }
  }

  @Command(
      name = "union",
      description = "Write the nodes and the arcs that any of some graphs has.")
  static final class Union extends MergeCommand {
    @Parameters(
        arity = "1..*",
        paramLabel = "GRAPH... OUT",
        hideParamSyntax = true,
        description = "Two or more graphs, and then the basename to write.")
    private List<Path> paths;

    @Option(
        names = "--merge",
        paramLabel = "sum|min|max|first",
        description =
            "What to do with the labels of an arc that several graphs have (default: sum).")
    private LabelMerge merge = LabelMerge.SUM;

    @Override
    Path out() {
      if (paths.size() < 3) {
        throw badUsage("give at least two graphs, and then OUT, the basename to write");
      }
      return paths.get(paths.size() - 1);
    }

    @Override
    List<Path> inputs() {
      return paths.subList(0, paths.size() - 1);
    }

    @Override
    Graph merge(List<Graph> graphs) {
      return Merges.union(graphs, merge);
    }
  }

  @Command(name = "subtract", description = "Write a graph without the arcs that another has.")
  static final class Subtract extends MergeCommand {
    @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
    private Path graph;

    @Parameters(
        index = "1",
        paramLabel = "OTHER",
        description = "The graph whose arcs are left out.")
    private Path other;

    @Parameters(index = "2", paramLabel = "OUT", description = OUT_HELP)
    private Path out;

    @Override
    Path out() {
      return out;
    }

    @Override
    List<Path> inputs() {
      return List.of(graph, other);
    }

    @Override
    Graph merge(List<Graph> graphs) {
      return Merges.subtract(graphs.get(0), graphs.get(1));
    }
  }
}
