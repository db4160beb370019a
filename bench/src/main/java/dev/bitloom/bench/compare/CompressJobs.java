package dev.bitloom.bench.compare;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.Effort;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Path;

/** Recompresses a graph from its files to new ones. */
final class CompressJobs {
  private CompressJobs() {}

  static Job create(String side, String input) throws IOException {
    String out = input + "-" + side;
    Job compress;
    if (side.equals("webgraph")) {
      BVGraph graph = BVGraph.load(input);
      compress =
          () -> {
            BVGraph.store(graph, out, 7, 3, 4, 3, 0, 1);
            return 0;
          };
    } else {
      BvGraph graph = BvGraph.open(Path.of(input));
      BvOptions options = options(side).withOverwrite(true);
      compress = () -> BvCompressor.compress(graph, Path.of(out), options).bits();
    }
    // The sides' bits may differ; the arcs may not. Only the first run's output is read back.
    compress.run();
    long checksum = checksum(out);
    return () -> {
      compress.run();
      return checksum;
    };
  }

  private static BvOptions options(String side) {
    return switch (side) {
      case "bitloom" -> BvOptions.DEFAULT;
      case "two-threads" -> BvOptions.DEFAULT.withThreads(2);
      case "compact" -> BvOptions.DEFAULT.withLayout(Layout.COMPACT);
      case "compact-best" -> BvOptions.DEFAULT.withLayout(Layout.COMPACT).withEffort(Effort.BEST);
      case "wide" -> BvOptions.DEFAULT.withWindowSize(32);
      case "narrow-best" -> BvOptions.DEFAULT.withEffort(Effort.BEST);
      case "wide-best" -> options("wide").withEffort(Effort.BEST);
      case "best" -> BvOptions.DEFAULT.withEffort(Effort.BEST).withWindowSize(16);
      default -> throw Job.unknown(side);
    };
  }

  private static long checksum(String graph) throws IOException {
    try (BvGraph written = BvGraph.open(Path.of(graph))) {
      return ScanJobs.scan(written.cursor(), written.numNodes());
    }
  }
}
