package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.rank.Ranking;
import dev.bitloom.graph.rank.Scores;
import java.io.IOException;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "rank",
    description =
        "Write a table of harmonic centrality and PageRank, with each node's places, best first.")
final class RankCommand extends AnalysisCommand {
  private static final int ROWS = 1 << 12;

  /**
   * For each node, its two scores and the smallest slice of HyperBall, which must not be refused
   * only after PageRank.
   */
  private static final double LEAST_BYTES = 57;

  @Mixin private PageRankOptions pageRank;
  @Mixin private DistanceOptions distances;

  /** Consecutive rows of the table. */
  private static final class Chunk {
    final long[] nodes = new long[ROWS];
    final long[] pageRankPlaces = new long[ROWS];
    long firstPlace;
  }

  @Override
  void analyse(BvGraph graph, Destination destination, Progress progress) throws IOException {
    if (values.isBinary()) {
      throw badUsage(
          "the table is text; for binary scores, use pagerank and distances --centralities");
    }
    distances.check(this, graph);
    ScratchFile.checkDirectory(options.tempDir);
    Heap.require(LEAST_BYTES * graph.numNodes(), "ranking " + graph.numNodes() + " nodes");
    Scores scores = pageRank.run(this, graph, progress);
    DistanceReport report = distances.run(this, graph, true, false, progress);
    note("harmonic centrality: " + report.method());
    if (pageRank.weights.wanted) {
      note("the weights count for PageRank; harmonic centrality counts the arcs of a path");
    }
    char separator = values.separator();
    LongToDoubleFunction harmonic = report.distances()::harmonicCentrality;
    ParallelRows.Spelling<Chunk> spelling =
        (chunk, from, to, text) -> {
          for (int i = from; i < to; i++) {
            long node = chunk.nodes[i];
            text.number(chunk.firstPlace + i)
                .character(separator)
                .exactly(harmonic.applyAsDouble(node))
                .character(separator);
            text.number(chunk.pageRankPlaces[i])
                .character(separator)
                .exactly(scores.of(node))
                .character(separator);
            values.names.print(text, node, graph, separator).character('\n');
          }
        };
    String[] columns = {
      "harmonicc_pos", "harmonicc_val", "pr_pos", "pr_val", values.names.wanted ? "name" : "id"
    };
    String plain = values.headerRow(columns);
    destination.print(plain.isEmpty() ? "#" + String.join("\t#", columns) + "\n" : plain);
    long count = Math.min(graph.numNodes(), Objects.requireNonNullElse(values.top, Long.MAX_VALUE));
    try (ParallelRows<Chunk> rows =
        new ParallelRows<>(Chunk::new, spelling, destination.out(), options.threads, true)) {
      Ranking.join(
          graph.numNodes(),
          harmonic,
          scores::of,
          options.toBuildOptions(progress),
          (node, place, pageRankPlace) -> {
            if (place <= count) {
              int row = (int) ((place - 1) % ROWS);
              Chunk chunk = rows.chunk();
              chunk.firstPlace = place - row;
              chunk.nodes[row] = node;
              chunk.pageRankPlaces[row] = pageRankPlace;
              if (row == ROWS - 1) {
                rows.turn(ROWS);
              }
            }
          });
      rows.finish((int) (count % ROWS));
    }
  }
}
