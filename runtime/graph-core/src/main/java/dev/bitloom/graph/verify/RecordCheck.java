package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.Snapshot;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the records against their offsets, their index and the properties. */
final class RecordCheck {
  /** The most nodes before its range that a thread reads again, to learn their chains. */
  private static final int MAX_LEAD = 1 << 12;

  /** The nodes of a range in a large graph: each range starts with lists that are slow to read. */
  private static final int LONG_RANGE = 1 << 16;

  private static final int FEWEST_LONG_RANGES = 256;

  private final BvGraph graph;
  private final BvProperties properties;
  private final BitSource records;
  private final Optional<BitSource> offsetsFile;
  private final @Nullable MappedIndex index;
  private final MappedIndex.Check inIndex;

  private long arcs;
  private long longestChain;

  /** The array of a range that is done. New ones would make the heap grow, which takes time. */
  private long[] spare = {};

  private record Checked(RangeCheck range, Slice offsets) {}

  /** The offsets of a few nodes, which is all that a thread with a sound range asks for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slice(long first, long[] values) implements Offsets {
    @Override
    public long get(long node) {
      if (node < first || values[(int) (node - first)] < 0) {
        throw inDoubt();
      }
      return values[(int) (node - first)];
    }
  }

  RecordCheck(BvGraph graph, Snapshot files, Optional<MappedIndex> index) throws IOException {
    this.graph = graph;
    this.properties = files.properties();
    this.records = files.arcs().data();
    this.offsetsFile = files.arcs().offsets();
    this.index = index.orElse(null);
    this.inIndex = index.map(MappedIndex::newCheck).orElse((node, bit) -> {});
  }

  /** Returns the length of the longest chain of references. */
  long run(int threads, Progress progress) {
    long lead = graph.windowSize() * (graph.maxRefCount() + 1L);
    if (threads > 1 && offsetsFile.isPresent() && lead <= MAX_LEAD) {
      try {
        return inRanges(threads, (int) lead, start(progress));
      } catch (MalformedDataException | OutOfMemoryError e) {
        // One scan from the start finds the first fault, and needs the least memory.
      }
    }
    return inOneScan(start(progress));
  }

  private Pace start(Progress progress) {
    progress.start("checking records", "nodes", graph.numNodes());
    return new Pace(progress::advance);
  }

  private long inOneScan(Pace pace) {
    OffsetCheck offsets = new OffsetCheck(offsetsFile, properties.deltaOffsets(), records);
    offsets.expect(0, 0);
    inIndex.expect(0, 0);
    RangeCheck all =
        new RangeCheck(graph, records)
            .run(
                graph.batches(),
                0,
                0,
                (node, end) -> {
                  offsets.expect(node, end);
                  inIndex.expect(node + 1, end);
                },
                pace);
    pace.flush();
    checkEnd(all.end);
    offsets.finish();
    return all.longestChain;
  }

  private long inRanges(int threads, int lead, Pace pace) {
    OffsetCheck offsets = new OffsetCheck(offsetsFile, properties.deltaOffsets(), records);
    offsets.expect(0, 0);
    inIndex.expect(0, 0);
    long nodes = graph.numNodes();
    long step = Math.max(4L * lead, NodeRanges.step(nodes, graph.numArcs()));
    step = Math.max(step, Math.min(LONG_RANGE, nodes / FEWEST_LONG_RANGES));
    Slice slice = new Slice(0, new long[1]);
    try (OrderedTasks<Checked> tasks = new OrderedTasks<>(threads, this::add)) {
      for (long from = 0; from < nodes; from += step) {
        long to = Math.min(nodes, from + step);
        Slice own = following(slice, Math.max(0, from - 2L * lead), to, offsets);
        long counted = from;
        tasks.submit(() -> new Checked(check(own, Math.max(0, counted - lead), counted, to), own));
        pace.step(to - from);
        slice = own;
      }
      tasks.drain();
    }
    pace.flush();
    if (arcs != graph.numArcs()) {
      throw inDoubt();
    }
    checkEnd(slice.get(nodes));
    offsets.finish();
    return longestChain;
  }

  /**
   * Returns the offsets from one node to another: the last of a slice, and then those from the
   * file.
   */
  private Slice following(Slice last, long first, long to, OffsetCheck offsets) {
    int skipped = (int) (first - last.first());
    int kept = last.values().length - skipped;
    int count = (int) (to - first + 1);
    long[] values = spare.length == count ? spare : new long[count];
    spare = new long[0];
    System.arraycopy(last.values(), skipped, values, 0, kept);
    offsets.next(values, kept);
    return new Slice(first, values);
  }

  private RangeCheck check(Slice offsets, long first, long counted, long to) {
    long[] values = offsets.values();
    if (index != null
        && !index.matches(counted, values, (int) (counted - offsets.first()), values.length)) {
      throw inDoubt();
    }
    BatchCursor batches = graph.batches(first, to);
    ((StoredBatches) batches).useOffsets(offsets);
    return new RangeCheck(graph, records)
        .run(
            batches,
            offsets.get(first),
            counted,
            (node, end) -> {
              if (offsets.get(node + 1) != end) {
                throw inDoubt();
              }
            },
            new Pace());
  }

  private void add(Checked done) {
    arcs += done.range().arcs;
    longestChain = Math.max(longestChain, done.range().longestChain);
    spare = done.offsets().values();
  }

  private static MalformedDataException inDoubt() {
    return new MalformedDataException("a range", "it does not fit its offsets");
  }

  private void checkEnd(long end) {
    Padding.check(records, graph.endianness(), end, "the last record");
    if (properties.bitLength().orElse(end) != end) {
      throw new MalformedDataException(
          records.name(),
          end,
          "the records end here, but the properties say length="
              + graph.bitLength()
              + "; one of the two files is damaged, or belongs to another graph");
    }
  }
}
