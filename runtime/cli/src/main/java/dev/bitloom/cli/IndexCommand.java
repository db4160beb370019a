package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.format.IndexHeader;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.Indexing;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Write the offsets and the index of a graph and of its labels, for quick seeks.")
final class IndexCommand extends BaseCommand {
  @Parameters(paramLabel = "GRAPH", description = GRAPH_HELP)
  private Path path;

  @Option(
      names = "--no-offsets",
      description = "Write only the index. Only the peers need offsets.")
  private boolean noOffsets;

  @Override
  void run(Progress progress) throws IOException {
    BvGraph graph = files.graph(path);
    Snapshot stored = OpenGraphs.filesOf(graph);
    Optional<MappedLayer> labels = stored.labels().filter(IndexCommand::hasKnownCodec);
    noOffsets |= graph.layout() == Layout.COMPACT;
    if (options.force && !noOffsets) {
      graph.writeOffsets(progress);
      rebuilt(stored, stored.arcs());
      if (labels.isPresent()) {
        // The labels are read along a cursor, which needs the offsets that were just written.
        LabelledBvGraph.of(files.graph(path)).orElseThrow().writeOffsets();
        rebuilt(stored, labels.get());
      }
      return;
    }
    boolean wrote =
        complete(
            stored, stored.arcs(), () -> RecordEnds.of((StoredBatches) graph.batches()), progress);
    if (labels.isPresent()) {
      Graph labelled = LabelledBvGraph.of(graph).orElseThrow();
      wrote |= complete(stored, labels.get(), () -> (RecordEnds) labelled.cursor(), progress);
    }
    if (!wrote) {
      MappedLayer arcs = stored.arcs();
      checkWritable(fileOf(arcs, noOffsets ? arcs.indexPart() : arcs.offsetsPart()));
    }
  }

  private void rebuilt(Snapshot stored, MappedLayer layer) throws IOException {
    new Indexing(stored, layer).deleteCaches();
    noteWritten(layer, true);
  }

  /** Writes what a layer lacks, and tells whether it lacked anything. */
  private boolean complete(
      Snapshot stored, MappedLayer layer, Supplier<RecordEnds> scan, Progress progress)
      throws IOException {
    boolean offsets = layer.offsets().isEmpty() && !noOffsets;
    if (!offsets
        && !options.force
        && layer.usableIndex().filter(MappedIndex::isCurrent).isPresent()) {
      return false;
    }
    progress.start("indexing", "nodes", stored.properties().shape().nodes());
    new Indexing(stored, layer)
        .onlyIndex(noOffsets)
        .write(scan.get(), true, new Pace(progress::advance), this::warn);
    noteWritten(layer, offsets);
    return true;
  }

  private void noteWritten(MappedLayer layer, boolean offsets) throws IOException {
    if (offsets) {
      note("wrote " + fileOf(layer, layer.offsetsPart()));
    }
    if (IndexHeader.startsFile(fileOf(layer, layer.indexPart()))) {
      note("wrote " + fileOf(layer, layer.indexPart()));
    }
  }

  private static Path fileOf(MappedLayer mapped, String part) {
    return mapped.layer().store().file(part);
  }

  private static boolean hasKnownCodec(MappedLayer labels) {
    try {
      return labels.layer().labelSpec().flatMap(LabelCodec::parse).isPresent();
    } catch (IllegalArgumentException e) {
      // It is a known kind with bad parameters, and opening it names the file and the key.
      return true;
    }
  }
}
