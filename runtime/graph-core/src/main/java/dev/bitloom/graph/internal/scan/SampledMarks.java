package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Pace;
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
    return new OffsetsReader(layer.offsets().get(), delta, layer.data())::next;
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
