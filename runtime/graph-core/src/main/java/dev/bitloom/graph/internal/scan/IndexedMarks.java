package dev.bitloom.graph.internal.scan;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.format.Offsets;
import java.util.stream.LongStream;

/** With an index, a graph can be cut at any node. */
final class IndexedMarks extends Marks {
  private final Offsets records;
  private final Offsets labels;

  IndexedMarks(BvGraph graph, Offsets records, Offsets labels) {
    super(graph);
    this.records = records.forOneThread();
    this.labels = labels;
  }

  @Override
  long last() {
    return nodes;
  }

  @Override
  long node(long place) {
    return place;
  }

  @Override
  long bits(long place) {
    return records.get(place) + labels.get(place);
  }

  @Override
  Mark mark(long place) {
    long first = Math.max(0, place - behind);
    return new Mark(
        place,
        first,
        LongStream.rangeClosed(first, Math.min(nodes, place + ahead)).map(records::get).toArray(),
        labels.get(place));
  }
}
