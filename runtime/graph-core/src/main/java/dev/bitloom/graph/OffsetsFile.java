package dev.bitloom.graph;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.DeltaBigEndianReader;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.format.HeapIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.OpenGraphs;
import java.util.function.LongUnaryOperator;

/** The {@code .offsets} file: the gaps between records' starts, big-endian whatever the graph. */
final class OffsetsFile implements LongUnaryOperator {
  private static final int SPOT_CHECKS = 16;
  private static final String NOT_ZERO = "the first offset is not 0";

  private final BvGraph graph;
  private final BitSource source;
  private final DeltaBigEndianReader reader;
  private final long graphBits;
  private long offset;

  private OffsetsFile(BvGraph graph, BitSource source) {
    this.graph = graph;
    this.source = source;
    this.reader = new DeltaBigEndianReader(source);
    this.graphBits = graph.records().bitLength().orElseThrow();
  }

  static Offsets read(BvGraph graph, BitSource source) {
    OffsetsFile file = new OffsetsFile(graph, source);
    if (source.bitLength().orElseThrow() <= graph.numNodes()) {
      throw file.mismatch(0, "the file is too short for " + graph.numNodes() + " nodes");
    }
    Offsets index = HeapIndex.of(graph.records(), graph.numNodes(), file);
    spotCheck(graph, index, source.name(), true);
    OpenGraphs.filesOf(graph).arcs().checkOffsets(file.reader.position());
    return index;
  }

  /** Tells whether the first offset is 0, or at least names no other bit of the records. */
  static boolean agreesOnStart(BitSource offsets, BvProperties properties, BitSource records) {
    try {
      long first = readGap(new DeltaBigEndianReader(offsets), properties);
      return first == 0 || first > records.bitLength().orElseThrow();
    } catch (MalformedDataException e) {
      return true;
    }
  }

  static MalformedDataException shifted(BvGraph graph, BitSource source) {
    return Message.malformed(
            source.name(),
            NOT_ZERO + "; if this file is damaged, ",
            Remedy.REINDEX,
            " rebuilds it, and if the records of "
                + graph.records().name()
                + " do start later, recompress the graph with WebGraph")
        .atNode(0);
  }

  private static long readGap(DeltaBigEndianReader reader, BvProperties properties) {
    return properties.deltaOffsets() ? reader.readDelta() : reader.readGamma();
  }

  @Override
  public long applyAsLong(long node) {
    long gap;
    try {
      gap = readGap(reader, graph.properties());
    } catch (MalformedDataException e) {
      throw mismatch(node, "the offsets end here, before those of " + graph.numNodes() + " nodes");
    }
    if (gap > graphBits - offset) {
      throw mismatch(
          node, "the offset is past the " + graphBits / Byte.SIZE + " bytes of the graph");
    }
    if ((gap == 0) != (node == 0)) {
      throw mismatch(node, node == 0 ? NOT_ZERO : "a record has no bits");
    }
    offset += gap;
    return offset;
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

  private MalformedDataException mismatch(long node, String problem) {
    return mismatch(graph, source.name(), node, problem);
  }

  private static MalformedDataException mismatch(
      BvGraph graph, String name, long node, String problem) {
    return Message.malformed(
            name,
            problem
                + "; either "
                + graph.records().name()
                + " is truncated or damaged, or these are not its offsets, which ",
            Remedy.REINDEX,
            " rebuilds")
        .atNode(node);
  }
}
