package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.transform.Transforms;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that writes a changed copy of a graph, with its labels and names. */
abstract class TransformCommand extends WritingCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  Path input;

  @Parameters(index = "1", paramLabel = "OUT", description = OUT_HELP)
  private Path out;

  abstract CompressionStats transform(Graph graph, Path basename, BuildOptions build)
      throws IOException;

  @Override
  final Path out() {
    return out;
  }

  @Override
  final CompressionStats write(Path basename, BuildOptions build) throws IOException {

    return transform(input(files.graph(input)), basename, build);
  }

  /** Returns the graph with the labels to write. */
  Graph input(BvGraph arcs) throws IOException {
    return labels.applyTo(this, arcs);
  }

  @Command(name = "transpose", description = "Write a graph with every arc reversed.")
  static final class Transpose extends TransformCommand {
    @Override
    CompressionStats transform(Graph graph, Path basename, BuildOptions build) throws IOException {
      return Transforms.transpose(graph, basename, build);
    }
  }

  @Command(name = "symmetrize", description = "Write a graph with every arc in both directions.")
  static final class Symmetrize extends TransformCommand {
    @Option(names = "--no-loops", description = "Leave out arcs from a node to itself.")
    private boolean noLoops;

    @Option(
        names = "--merge",
        paramLabel = "sum|min|max|first",
        description = "What to do when an arc and its reverse both have a label (default: sum).")
    private LabelMerge merge = LabelMerge.SUM;

    @Override
    CompressionStats transform(Graph graph, Path basename, BuildOptions build) throws IOException {
      Transforms.Loops loops = noLoops ? Transforms.Loops.DROP : Transforms.Loops.KEEP;
      return Transforms.symmetrize(graph, loops, merge, basename, build);
    }
  }
}
