package dev.bitloom.graph.stretch;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelledBvGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Without an index, one scan notes places at even distances, in memory that does not grow with the
 * graph.
 */
final class SampledMarks extends Marks {
  /** How many offsets all marks may hold together. */
  private static final long MAX_OFFSETS = 1 << 21;

  private static final long LEAST_BITS = 8 << 12;

  private final List<Mark> marks = new ArrayList<>();

  SampledMarks(BvGraph graph, Optional<LabelledBvGraph> labelled) throws IOException {
    super(graph);
    Snapshot files = OpenGraphs.filesOf(graph);
    LongSupplier records =
        offsets(
            files.arcs(),
            files.properties().deltaOffsets(),
            () -> RecordEnds.of((StoredBatches) graph.batches()));
    LongSupplier labels =
        labelled.isEmpty()
            ? () -> 0
            : offsets(
                files.labels().orElseThrow(), false, () -> (StoredCursor) labelled.get().cursor());
    long bits =
        graph.bitLength()
            + (labelled.isEmpty()
                ? 0
                : files.labels().orElseThrow().data().bitLength().orElseThrow());
    long[] ring = new long[2 * Integer.highestOneBit(behind + ahead + 1)];
    long step = Math.max(LEAST_BITS, bits / (MAX_OFFSETS / Math.max(Long.SIZE, ring.length)));
    long mask = ring.length - 1L;
    long read = 0;
    long due = 0;
    Pace pace = new Pace();
    for (long node = 0; node <= nodes; node++, pace.step()) {
      for (; read <= Math.min(nodes, node + ahead); read++) {
        ring[(int) (read & mask)] = records.getAsLong();
      }
      long labelBit = labels.getAsLong();
      if (ring[(int) (node & mask)] + labelBit >= due || node == nodes) {
        long first = Math.max(0, node - behind);
        marks.add(
            new Mark(
                node,
                first,
                LongStream.range(first, read).map(each -> ring[(int) (each & mask)]).toArray(),
                labelBit));
        due = bits(last()) + step;
      }
    }
    if (bits(0) != 0) {
      throw Message.malformed(
          graph.givenBasename().toString(),
          "the first offset is not 0; ",
          Remedy.REINDEX,
          " rebuilds the offsets");
    }
  }

  /**
   * Returns a layer's offsets in turn: from their file, or else from a scan. Readers check them at
   * each mark.
   */
  private static LongSupplier offsets(MappedLayer layer, boolean delta, Supplier<RecordEnds> scan)
      throws IOException {
    if (layer.offsets().isEmpty()) {
      return scan.get()::nextOffset;
    }
    BitSource file = layer.offsets().get();
    StandardBigEndianReader in = new StandardBigEndianReader(file);
    long most = layer.data().bitLength().orElseThrow();
    long[] offset = {0};
    return () -> {
      long gap = delta ? in.readDelta() : in.readGamma();
      if (gap > most - offset[0]) {
        throw Message.malformedAt(
            file.name(),
            in.position(),
            "the offset is past the end of the data, which may be truncated; or ",
            Remedy.REINDEX,
            " rebuilds the offsets");
      }
      offset[0] += gap;
      return offset[0];
    };
  }

  @Override
  long last() {
    return marks.size() - 1L;
  }

  @Override
  long node(long place) {
    return mark(place).node();
  }

  @Override
  long bits(long place) {
    return mark(place).bit() + mark(place).labelBit();
  }

  @Override
  Mark mark(long place) {
    return marks.get((int) place);
  }
}
