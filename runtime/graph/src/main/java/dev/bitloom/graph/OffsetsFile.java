package dev.bitloom.graph;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Interrupts;
import dev.bitloom.graph.files.OffsetIndex;
import dev.bitloom.graph.files.StagedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;

/** The {@code .offsets} file: the gaps between records' starts, big-endian whatever the graph. */
final class OffsetsFile implements LongUnaryOperator {
  private static final int SPOT_CHECKS = 16;
  private static final int REPORT_EVERY = 1 << 16;

  private final BvGraph graph;
  private final BitSource source;
  private final StandardBigEndianReader reader;
  private final long graphBits;
  private long offset;

  private OffsetsFile(BvGraph graph, BitSource source) {
    this.graph = graph;
    this.source = source;
    this.reader = new StandardBigEndianReader(source);
    this.graphBits = graph.records().bitLength().orElseThrow();
  }

  static OffsetIndex read(BvGraph graph, BitSource source) {
    OffsetsFile file = new OffsetsFile(graph, source);
    if (source.bitLength().orElseThrow() <= graph.numNodes()) {
      throw file.mismatch(0, "the file is too short for " + graph.numNodes() + " nodes");
    }
    OffsetIndex index = OffsetIndex.of(graph.records(), graph.numNodes(), file);
    file.spotCheck(index);
    return index;
  }

  static void write(BvGraph graph, Path path, Progress progress) throws IOException {
    progress.start("indexing", "nodes", graph.numNodes());
    try (StagedFile file = StagedFile.of(path)) {
      StandardBigEndianWriter writer = new StandardBigEndianWriter(file.out());
      BvCursor cursor = new BvCursor(graph, null, 0, graph.numNodes());
      long previous = 0;
      do {
        long gap = cursor.bitPosition() - previous;
        previous += gap;
        if (graph.properties().deltaOffsets()) {
          writer.writeDelta(gap);
        } else {
          writer.writeGamma(gap);
        }
        if (cursor.node() % REPORT_EVERY == REPORT_EVERY - 1) {
          Interrupts.check();
          progress.advance(REPORT_EVERY);
        }
      } while (cursor.next());
      progress.advance(graph.numNodes() % REPORT_EVERY);
      GraphFiles.pad(writer);
      file.commit();
    }
  }

  @Override
  public long applyAsLong(long node) {
    long gap;
    try {
      gap = graph.properties().deltaOffsets() ? reader.readDelta() : reader.readGamma();
    } catch (MalformedDataException e) {
      throw mismatch(node, "the offsets end here, before those of " + graph.numNodes() + " nodes");
    }
    if (gap > graphBits - offset) {
      throw mismatch(
          node, "the offset is past the " + graphBits / Byte.SIZE + " bytes of the graph");
    }
    if ((gap == 0) != (node == 0)) {
      throw mismatch(node, node == 0 ? "the first offset is not 0" : "a record has no bits");
    }
    offset += gap;
    return offset;
  }

  /** Decodes a few records, the last among them, and checks that they end where the index says. */
  private void spotCheck(OffsetIndex index) {
    BvCursor cursor = new BvCursor(graph, index, 0, graph.numNodes());
    for (long node = graph.numNodes() - 1; node >= 0; node -= graph.numNodes() / SPOT_CHECKS + 1) {
      try {
        cursor.seek(node);
      } catch (MalformedDataException e) {
        throw mismatch(node, "no record starts at this offset (" + e.getMessage() + ")");
      }
      if (cursor.bitPosition() != index.get(node + 1)) {
        throw mismatch(node, "the record does not end where the next offset says");
      }
    }
  }

  private MalformedDataException mismatch(long node, String problem) {
    return new MalformedDataException(
            source.name(),
            problem
                + "; either "
                + graph.records().name()
                + " is truncated or damaged, or these are not its offsets, which `bitloom index"
                + " --force` rebuilds")
        .atNode(node);
  }
}
