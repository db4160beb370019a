package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads a graph, and writes something for each of its nodes. */
abstract class AnalysisCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "GRAPH", description = GRAPH_HELP)
  Path path;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      defaultValue = "-",
      description = FILE_HELP)
  private Path file;

  @Mixin ValueOptions values;

  /** Does the work, and writes to a destination that is committed afterwards, if it is not yet. */
  abstract void analyse(BvGraph graph, Destination destination, Progress progress)
      throws IOException;

  @Override
  final void run(Progress progress) throws IOException {
    BvGraph graph = files.wholeGraph(path);
    values.check(this, graph, path);
    // The file is begun first, so that a bad path does not show only after hours of work.
    Destination destination = files.output(file);
    analyse(graph, destination, progress);
    destination.commit();
  }
}
