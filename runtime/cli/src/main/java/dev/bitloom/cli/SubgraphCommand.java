package dev.bitloom.cli;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.CompressionStats;
import dev.bitloom.graph.internal.files.TextOutput;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.graph.visit.ShortestPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "subgraph",
    description = "Write some nodes, in their order, and the arcs between them.")
final class SubgraphCommand extends TransformCommand {
  @Parameters(index = "2..*", arity = "0..*", paramLabel = "NODE", description = NodeOptions.HELP)
  private List<String> words = new ArrayList<>();

  @Mixin private NodeOptions nodes;

  @Option(
      names = "--distance",
      paramLabel = "N",
      description = "Add what those nodes reach within this many arcs (default: 0).")
  private long distance;

  @Option(
      names = "--save-nodes",
      paramLabel = "FILE",
      description = "Write each new node's old id, one on each line.")
  private @Nullable Path saved;

  @Override
  CompressionStats transform(Graph graph, Path basename, BuildOptions build) throws IOException {
    if (distance < 0) {
      throw badUsage("--distance must be 0 or more, not " + distance);
    }
    Progress progress = build.compression().progress();
    Graph arcs = Sweep.arcsOf(graph);
    NodeSet set =
        ShortestPaths.of(arcs)
            .progress(progress)
            .within(distance, nodes.readKnown(this, words, graph, input, progress));
    if (saved != null) {
      Destination destination = files.output(saved);
      TextOutput text = new TextOutput(destination.out());
      for (long node = 0; node < set.size(); node++) {
        text.number(set.select(node)).character('\n');
      }
      text.flush();
      destination.commit();
    }
    return BvCompressor.compress(
        Subgraph.of(graph, set),
        basename,
        output.fitted(build.compression(), Subgraph.of(arcs, set)));
  }
}
