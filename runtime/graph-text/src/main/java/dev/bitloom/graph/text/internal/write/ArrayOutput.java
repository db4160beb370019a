package dev.bitloom.graph.text.internal.write;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.labels.LabelledBatchCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;

/** Writes a graph's arrays as little-endian words, with one scan for each. */
final class ArrayOutput {
  private final Graph graph;
  private final OutputStream out;
  private final Progress progress;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  ArrayOutput(Graph graph, OutputStream out, Progress progress) {
    this.graph = graph;
    this.out = out;
    this.progress = progress;
  }

  /** Writes where each list starts, and where the last one ends. */
  void starts(int bytes) throws IOException {
    long arcs = 0;
    put(arcs, bytes);
    Pace pace = ArcPrinter.start(graph, progress);
    for (BatchCursor batch = Sweep.arcsOf(graph).batches();
        batch.next();
        pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      for (int i = 0; i < batch.nodes(); i++) {
        arcs += starts[i + 1] - starts[i];
        put(arcs, bytes);
      }
    }
    pace.flush();
  }

  void targets(int bytes) throws IOException {
    Pace pace = ArcPrinter.start(graph, progress);
    for (BatchCursor batch = Sweep.arcsOf(graph).batches();
        batch.next();
        pace.step(batch.nodes())) {
      long[] targets = batch.targets();
      for (int i = batch.starts()[0], end = batch.starts()[batch.nodes()]; i < end; i++) {
        put(targets[i], bytes);
      }
    }
    pace.flush();
  }

  /** Writes a long for each label. */
  void labels(LongUnaryOperator word) throws IOException {
    Pace pace = ArcPrinter.start(graph, progress);
    for (LabelledBatchCursor batch = ((LabelledGraph) graph).labelledBatches();
        batch.next();
        pace.step(batch.nodes())) {
      long[] labels = batch.labels();
      for (int i = batch.starts()[0], end = batch.starts()[batch.nodes()]; i < end; i++) {
        put(word.applyAsLong(labels[i]), Long.BYTES);
      }
    }
    pace.flush();
  }

  /** Writes a word of 4 or 8 bytes. */
  void put(long word, int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      drain();
    }
    if (bytes == Long.BYTES) {
      buffer.putLong(word);
    } else {
      buffer.putInt((int) word);
    }
  }

  void drain() throws IOException {
    Interrupts.check();
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
