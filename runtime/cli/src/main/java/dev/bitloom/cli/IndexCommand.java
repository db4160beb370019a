package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.store.MappedLayer;
import dev.bitloom.graph.store.OpenGraphs;
import dev.bitloom.graph.store.Snapshot;
import java.io.IOException;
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
    BvGraph graph = files.graph(path);
    Snapshot stored = OpenGraphs.filesOf(graph);
    Optional<MappedLayer> labels = stored.labels().filter(IndexCommand::hasKnownCodec);
    boolean labelsToo = labels.isPresent() && (options.force || labels.get().offsets().isEmpty());
    if (!labelsToo || options.force || !graph.hasOffsets()) {
      checkWritable(offsetsOf(stored.arcs()));
      graph.writeOffsets(progress);
      wrote(stored.arcs());
    }
    if (labelsToo) {
      // The labels are read along a cursor, which needs the offsets that were just written.
      LabelledBvGraph.of(files.graph(path)).orElseThrow().writeOffsets();
      wrote(labels.get());
    }
  }

  private void wrote(MappedLayer layer) throws IOException {
    if (options.force) {
      layer.deleteCaches();
    }
    note("wrote " + offsetsOf(layer));
  }

  private static Path offsetsOf(MappedLayer mapped) {
    return mapped.layer().store().file(mapped.offsetsPart());
  }

  private static boolean hasKnownCodec(MappedLayer labels) {
    Optional<String> spec = labels.layer().labelSpec();
    try {
      return spec.flatMap(LabelCodec::parse).isPresent();
    } catch (IllegalArgumentException e) {
      // It is a known kind with bad parameters, and opening it names the file and the key.
      return true;
    }
  }
}
