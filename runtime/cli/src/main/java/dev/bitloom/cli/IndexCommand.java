package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.files.GraphFiles;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "index", description = "Write a graph's .offsets file, so that seeks need no scan.")
final class IndexCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Override
  void run(Progress progress) throws IOException {
    try (BvGraph graph = BvGraph.open(path)) {
      Path offsets = new GraphFiles(graph.basename()).file(GraphFiles.OFFSETS);
      checkWritable(offsets);
      graph.writeOffsets(progress);
      note("wrote " + offsets);
    }
  }
}
