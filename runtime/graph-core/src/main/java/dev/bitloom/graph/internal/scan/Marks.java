package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelledBvGraph;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/**
 * The places where a graph can be cut, numbered in order. The first is node 0, and the last is the
 * end.
 */
public abstract sealed class Marks permits IndexedMarks, SampledMarks {
  /**
   * The most offsets before and after a mark that go with it. Past those, a reader uses the graph's
   * own.
   */
  private static final int MAX_REACH = 1 << 14;

  final long nodes;
  final int behind;
  final int ahead;

  Marks(BvGraph graph) {
    this.nodes = graph.numNodes();
    this.behind = (int) Math.min(MAX_REACH, (long) graph.windowSize() * graph.maxRefCount());
    this.ahead = Math.min(MAX_REACH, graph.windowSize());
  }

  /**
   * Finds the places: in the index, or else by one scan of the offsets, or else of the graph.
   *
   * @param labels the graph with its labels, if they are wanted
   * @param warnings hears of a scan
   */
  public static Marks of(BvGraph graph, Optional<LabelledBvGraph> labels, Audience warnings)
      throws IOException {
    Snapshot files = OpenGraphs.filesOf(graph);
    Optional<MappedIndex> ofLabels =
        labels.flatMap(present -> files.labels().orElseThrow().usableIndex());
    Supplier<Offsets> damaged =
        () -> {
          throw Message.malformed(
              files.basename().toString(),
              "the index of the labels is damaged; delete it, or rebuild it with ",
              Remedy.REINDEX);
        };
    if (files.arcs().usableIndex().isPresent() && labels.isPresent() == ofLabels.isPresent()) {
      return new IndexedMarks(
          graph,
          ((StoredBatches) graph.batches()).ownOffsets(),
          ofLabels.map(index -> index.orElse(damaged)).orElse(node -> 0));
    }
    warnings.warn(
        Message.of(
            graph.givenBasename()
                + " has no index, so planning scans "
                + (graph.hasOffsets() ? "its offsets" : "the whole graph")
                + " once; ",
            Remedy.INDEX,
            " writes one"));
    return new SampledMarks(graph, labels);
  }

  /** Returns the number of the last place. */
  abstract long last();

  abstract long node(long place);

  /** Returns the bits of the records and of any wanted labels before a place. */
  abstract long bits(long place);

  abstract Mark mark(long place);

  /** Returns the bits of the whole graph. */
  public final long bits() {
    return bits(last());
  }

  /**
   * Covers some ranges of nodes with stretches of about equal bits. They may hold other nodes too.
   *
   * @param ranges the first node of each and the one after its last, all in increasing order
   * @param size gives the most bits that a stretch should have, from the bits of all
   */
  public final List<Stretch> cover(long[] ranges, LongUnaryOperator size) {
    LongArrayList spans = new LongArrayList();
    for (int i = 0; i < ranges.length; i += 2) {
      long from = Math.max(0, ranges[i]);
      long to = Math.min(nodes, ranges[i + 1]);
      if (from < to) {
        long start = firstAbove(this::node, from) - 1;
        if (!spans.isEmpty() && start <= spans.topLong()) {
          spans.popLong();
        } else {
          spans.add(start);
        }
        spans.add(firstAbove(this::node, to - 1));
      }
    }
    long total = 0;
    for (int i = 0; i < spans.size(); i += 2) {
      total += bits(spans.getLong(i + 1)) - bits(spans.getLong(i));
    }
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < spans.size(); i += 2) {
      cut(spans.getLong(i), spans.getLong(i + 1), Math.max(1, size.applyAsLong(total)), stretches);
    }
    return stretches;
  }

  private void cut(long first, long end, long size, List<Stretch> stretches) {
    long base = bits(first);
    long bits = bits(end) - base;
    long count = Math.max(1, (bits + size - 1) / size);
    long from = first;
    for (long i = 1; i <= count && from < end; i++) {
      long to =
          i == count
              ? end
              : Math.min(
                  end, firstAbove(this::bits, base + (long) ((double) bits * i / count) - 1));
      if (to > from) {
        stretches.add(new Stretch(mark(from), mark(to).bare()));
        from = to;
      }
    }
  }

  /** Returns the first place at which a growing function is above a value, or else the last. */
  private long firstAbove(LongUnaryOperator function, long value) {
    long low = 0;
    for (long high = last(); low < high; ) {
      long middle = (low + high) >>> 1;
      if (function.applyAsLong(middle) > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
