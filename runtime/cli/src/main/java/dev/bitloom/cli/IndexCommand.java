package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Write a graph's offsets, and its labels', so that seeks need no scan.")
final class IndexCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Override
  void run(Progress progress) throws IOException {
    try (BvGraph graph = BvGraph.open(path)) {
      Path offsets = new GraphFiles(graph.basename()).file(GraphFiles.OFFSETS);
      Path labelOffsets = GraphFiles.locate(path).file(GraphFiles.LABEL_OFFSETS);
      boolean labels = hasKnownLabels() && (options.force || !Files.exists(labelOffsets));
      if (!labels || options.force || !graph.hasOffsets()) {
        checkWritable(offsets);
        graph.writeOffsets(progress);
        note("wrote " + offsets);
      }
      if (labels) {
        try (LabelledBvGraph labelled = LabelledBvGraph.open(path)) {
          labelled.writeOffsets();
        }
        note("wrote " + labelOffsets);
      }
    }
  }

  private boolean hasKnownLabels() throws IOException {
    Optional<String> spec = LabelledBvGraph.specOf(path);
    try {
      return spec.flatMap(LabelCodec::parse).isPresent();
    } catch (IllegalArgumentException e) {
      // It is a known kind with bad parameters, and opening it names the file and the key.
      return true;
    }
  }
}
