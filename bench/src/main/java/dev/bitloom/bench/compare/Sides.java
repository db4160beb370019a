package dev.bitloom.bench.compare;

import dev.bitloom.bench.RandomNodes;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.model.BvCodeSet;
import java.io.IOException;
import java.nio.file.Path;

/** Bitloom's ways of reading one graph. */
final class Sides {
  /** Ends the name of a graph's little-endian twin. */
  static final String LITTLE = "-le";

  /** Ends the name of its twin in the Bench family's codes. */
  static final String OWN = "-own";

  /** Ends the name of its twin in codes that are fitted to it. */
  static final String FITTED = "-fitted";

  /** Ends the name of its twin in the compact layout. */
  static final String COMPACT = "-compact";

  private Sides() {}

  static BvGraph open(String side, String graph) throws IOException {
    return switch (side) {
      case "bitloom" -> open(graph);
      case "little" -> open(graph + LITTLE);
      case "own" -> open(graph + OWN, BenchFamily.INSTANCE);
      case "fitted" -> open(graph + FITTED);
      case "compact" -> open(graph + COMPACT);
      case "general" -> open(graph, new GeneralFamily(BvCodeSet.DEFAULT));
      case "tabled" -> open(graph, TabledFamily.INSTANCE);
      case "computed" -> open(graph, ComputedFamily.INSTANCE);
      case "crowded" -> crowded(graph);
      default -> throw Job.unknown(side);
    };
  }

  private static BvGraph open(String graph, BvFamily... families) throws IOException {
    return BvGraph.open(Path.of(graph), families);
  }

  /** First uses other families, both endiannesses and heap memory, as a large program might. */
  private static BvGraph crowded(String graph) throws IOException {
    for (int round = 0; round < 3; round++) {
      for (String side : new String[] {"little", "own", "general", "tabled", "bitloom"}) {
        try (BvGraph other = open(side, graph)) {
          long nodes = Math.min(other.numNodes(), 100_000);
          ScanJobs.scan(other.cursor(), nodes);
          SeekJobs.seek(other.cursor(), RandomNodes.of(nodes, 10_000));
        }
      }
      DispatchJobs.useHeapMemory();
    }
    return open(graph);
  }

  static long sum(NodeCursor cursor) {
    long[] successors = cursor.successors();
    long sum = 0;
    for (int i = 0, outdegree = cursor.outdegree(); i < outdegree; i++) {
      sum += successors[i];
    }
    return sum;
  }
}
