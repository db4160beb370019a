package dev.bitloom.graph.labels;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.internal.format.FailStop;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Message;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads each batch's labels with one bulk call, and checks where they end. They must not be lists.
 * If anything is amiss, a cursor reads the same nodes, so that errors are worded in one place.
 */
final class StoredLabelBatches extends FailStop implements LabelledBatchCursor {
  private static final int ORDINARY_ARCS = 1 << 16;

  private final LabelledBvGraph graph;
  private final BatchCursor arcs;
  private final BitSource source;
  private final StandardBigEndianReader reader;

  /** Asked for increasing nodes. It is absent in a scan from node 0 of labels without offsets. */
  private final @Nullable Offsets offsets;

  private long[] values = {};

  StoredLabelBatches(
      LabelledBvGraph graph, long from, long to, BitSource source, @Nullable Offsets offsets) {
    this.graph = graph;
    this.arcs = graph.batches(from, to);
    this.source = source;
    this.reader = new StandardBigEndianReader(source);
    this.offsets = offsets;
    if (offsets != null && from > 0) {
      reader.position(offsets.get(from));
    }
  }

  @Override
  protected boolean advance() {
    if (!arcs.next()) {
      return false;
    }
    try {
      read();
      return true;
    } catch (RuntimeException e) {
      throw e instanceof UncheckedIOException ? e : reworded(e);
    }
  }

  private void read() {
    int from = starts()[0];
    int to = starts()[arcs.nodes()];
    if (values.length < to) {
      if (to > ORDINARY_ARCS) {
        Heap.require((double) Long.BYTES * to, "reading the labels of node " + firstNode());
      }
      values = new long[to > ORDINARY_ARCS ? to : 2 * to];
    }
    graph.codec().read(reader, values, from, to - from);
    if (offsets != null && reader.position() != offsets.get(firstNode() + arcs.nodes())) {
      throw Message.malformedAt(
          source.name(), reader.position(), "the labels do not end where their offsets say");
    }
  }

  private RuntimeException reworded(RuntimeException fault) {
    try {
      // Without offsets, only a scan from the start finds these labels.
      LabelledCursor cursor =
          graph.cursor(offsets == null ? 0 : firstNode(), firstNode() + arcs.nodes());
      while (cursor.next()) {
        Interrupts.check();
      }
      return fault;
    } catch (RuntimeException e) {
      return e;
    }
  }

  @Override
  public long firstNode() {
    return arcs.firstNode();
  }

  @Override
  public int nodes() {
    return hasFailed() ? 0 : arcs.nodes();
  }

  @Override
  public int[] starts() {
    return arcs.starts();
  }

  @Override
  public long[] targets() {
    return arcs.targets();
  }

  @Override
  public long[] labels() {
    return values;
  }
}
