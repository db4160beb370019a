package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.PermutationFile;
import dev.bitloom.graph.transform.Permutations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "permute", description = "Write a graph with its nodes renumbered.")
final class PermuteCommand extends RenumberingCommand {
  @Option(
      names = "--permutation",
      paramLabel = "FILE",
      description = "Each node's new id: a line of text, or WebGraph's big-endian int or long.")
  private @Nullable Path file;

  @Option(names = "--bfs", description = "Number the nodes in breadth-first order (the default).")
  private boolean bfs;

  @Override
  LongUnaryOperator newIds(Graph graph, BuildOptions build) throws IOException {
    if (bfs && file != null) {
      throw badUsage("give either --permutation or --bfs");
    }
    Graph arcs = graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
    return file == null
        ? Permutations.breadthFirst(arcs, build.compression().progress())
        : PermutationFile.read(files.input(file), graph.numNodes());
  }
}
