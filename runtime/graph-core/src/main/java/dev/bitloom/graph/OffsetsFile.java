package dev.bitloom.graph;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.format.HeapIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.OpenGraphs;

/** Loads a graph's offsets, and checks them against its records. */
final class OffsetsFile {
  private static final int SPOT_CHECKS = 16;

  private OffsetsFile() {}

  static Offsets read(BvGraph graph, BitSource source) {
    if (source.bitLength().orElseThrow() <= graph.numNodes()) {
      throw mismatch(
          graph, source.name(), 0, "the file is too short for " + graph.numNodes() + " nodes");
    }
    OffsetsReader file =
        new OffsetsReader(source, graph.properties().deltaOffsets(), graph.records());
    long[] last = {-1};
    Offsets index =
        HeapIndex.of(
            graph.records(),
            graph.numNodes(),
            node -> {
              long offset = file.next();
              if (offset == last[0]) {
                throw mismatch(graph, source.name(), node, "a record has no bits");
              }
              last[0] = offset;
              return offset;
            });
    spotCheck(graph, index, source.name(), true);
    OpenGraphs.filesOf(graph).arcs().checkOffsets(file.position());
    return index;
  }

  static MalformedDataException shifted(BvGraph graph, BitSource source) {
    return Message.malformed(
            source.name(),
            OffsetsReader.NOT_ZERO + "; if this file is damaged, ",
            Remedy.REINDEX,
            " rebuilds it, and if the records of "
                + graph.records().name()
                + " do start later, recompress the graph with WebGraph")
        .atNode(0);
  }

  /**
   * Decodes a few records, the last among them, and checks that they end where the index says.
   *
   * @param spread whether they are from all over the graph, or neighbours that one read brings
   */
  static void spotCheck(BvGraph graph, Offsets index, String name, boolean spread) {
    long step = spread ? graph.numNodes() / SPOT_CHECKS + 1 : 1;
    long first = Math.max(0, graph.numNodes() - SPOT_CHECKS * step);
    BvCursor cursor = new BvCursor(graph, index, 0, graph.numNodes());
    for (long node = graph.numNodes() - 1; node >= first; node -= step) {
      try {
        cursor.seek(node);
      } catch (HeapTooSmallException e) {
        throw e;
      } catch (MalformedDataException e) {
        throw mismatch(
            graph, name, node, "no record starts at this offset (" + e.getMessage() + ")");
      }
      if (cursor.bitPosition() != index.get(node + 1)) {
        throw wrongEnd(graph, name, node);
      }
    }
  }

  /** Checks that every record of a scan from node 0 ends where the index says. */
  static void compare(BvGraph graph, Offsets index, RecordEnds scan, Pace pace) {
    for (long node = 0; scan.next(); node++) {
      if (scan.bitPosition() != index.get(node + 1)) {
        throw graph.wrongEnd(node);
      }
      pace.step();
    }
    pace.flush();
  }

  static MalformedDataException wrongEnd(BvGraph graph, String name, long node) {
    return mismatch(graph, name, node, "the record does not end where the next offset says");
  }

  private static MalformedDataException mismatch(
      BvGraph graph, String name, long node, String problem) {
    return Message.malformed(name, problem, OffsetsReader.advice(graph.records())).atNode(node);
  }
}
