package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.MappingFile;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.graph.text.internal.unpack.Members;
import dev.bitloom.graph.transform.NodeMap;
import dev.bitloom.graph.transform.Transforms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "map",
    description =
        "Write a graph with nodes merged or dropped, as when hosts are folded into domains.")
final class MapCommand extends TransformCommand {
  @Option(
      names = "--mapping",
      required = true,
      paramLabel = "FILE",
      description =
          "Each node's new id, or -1 to drop it: a line of text, or WebGraph's big-endian int or long.")
  private Path file;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description =
          "A file or a directory with a row of id, or of id and name, for each new node; may be repeated.")
  private List<Path> vertices = new ArrayList<>();

  @Option(names = "--no-loops", description = "Leave out arcs whose ends get one id.")
  private boolean noLoops;

  @Option(
      names = "--weights",
      paramLabel = "count",
      description = "Label each arc with how many arcs it stands for.")
  private TextImport.@Nullable Weights weights;

  @Option(
      names = "--merge",
      paramLabel = "sum|min|max|first",
      description = "What to do with the labels of arcs that become one (default: sum).")
  private @Nullable LabelMerge merge;

  private boolean named;

  @Override
  Graph input(BvGraph arcs) throws IOException {
    if (weights == null) {
      return super.input(arcs);
    } else if (weights != TextImport.Weights.COUNT) {
      throw badUsage("--weights takes only count here; a graph's own labels are merged without it");
    } else if (merge != null || labels.dropped) {
      throw badUsage(
          "--weights count cannot go with " + (merge != null ? "--merge" : "--no-labels"));
    }
    return RunFiles.withLabels(arcs, false);
  }

  @Override
  CompressionStats transform(Graph graph, Path basename, BuildOptions build) throws IOException {
    for (Path list : vertices) {
      files.inputs(Files.isDirectory(list) ? Members.of(list, (place, text) -> {}) : List.of(list));
    }
    named = graph.names().isPresent();
    Path source = file.equals(RunFiles.STANDARD_STREAM) ? Path.of("/dev/stdin") : file;
    MappingFile mapping = MappingFile.read(files.input(source), graph.numNodes(), vertices, build);
    NodeMap map =
        NodeMap.of(graph, mapping::newId, mapping.nodes())
            .loops(noLoops ? Transforms.Loops.DROP : Transforms.Loops.KEEP);
    mapping.names().ifPresent(map::names);
    map = merge == null ? map : map.merge(merge);
    map = weights == null ? map : map.counted(labels.codec(this, LabelCodec.gamma("weight")));
    return map.write(basename, build);
  }

  @Override
  void written(Snapshot graph) {
    if (named && graph.named().isEmpty()) {
      note("the names are left out, as nodes were merged or added; --vertices names the new ones");
    }
  }
}
