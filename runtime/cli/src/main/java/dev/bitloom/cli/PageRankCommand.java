package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "pagerank", description = "Write node<TAB>PageRank lines.")
final class PageRankCommand extends AnalysisCommand {
  @Mixin private PageRankOptions pageRank;

  @Override
  void analyse(BvGraph graph, Destination destination, Progress progress) throws IOException {
    values.write(
        this,
        graph,
        "pagerank",
        NodeValues.scores(pageRank.run(this, graph, progress)::of),
        destination,
        progress);
  }
}
