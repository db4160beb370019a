package dev.bitloom.graph.text.internal.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Writes compressed sparse rows with one scan for each array, so that it can write to a pipe. */
public final class CsrWriter {
  public static final String MAGIC = "BLCSR\n\0\0";
  public static final int VERSION = 1;

  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();
  private long arcs;

  public CsrWriter(OutputStream out) {
    this.out = out;
  }

  public void write(Graph graph, Progress progress) throws IOException {
    Graph plain = graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
    buffer.put(MAGIC.getBytes(US_ASCII)).putInt(VERSION);
    buffer.putInt(graph instanceof LabelledGraph ? 1 : 0);
    buffer.putLong(graph.numNodes()).putLong(graph.numArcs()).putLong(0);
    scan(
        plain,
        progress,
        batch -> {
          for (int i = 0; i < batch.nodes(); i++) {
            arcs += batch.starts()[i + 1] - batch.starts()[i];
            put(arcs);
          }
        });
    scan(
        plain,
        progress,
        batch -> put(batch.targets(), batch.starts()[0], batch.starts()[batch.nodes()]));
    if (graph instanceof LabelledGraph labelled) {
      Pace pace = ArcPrinter.start(graph, progress);
      for (LabelledCursor cursor = labelled.cursor(); cursor.next(); pace.step()) {
        put(cursor.labels(), 0, cursor.outdegree());
      }
      pace.flush();
    }
    drain();
    put(checksum.getValue());
    drain();
  }

  private interface Action {
    void accept(BatchCursor batch) throws IOException;
  }

  private static void scan(Graph graph, Progress progress, Action action) throws IOException {
    Pace pace = ArcPrinter.start(graph, progress);
    for (BatchCursor batch = graph.batches(); batch.next(); pace.step(batch.nodes())) {
      action.accept(batch);
    }
    pace.flush();
  }

  private void put(long[] words, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      put(words[i]);
    }
  }

  private void put(long word) throws IOException {
    if (!buffer.hasRemaining()) {
      drain();
    }
    buffer.putLong(word);
  }

  private void drain() throws IOException {
    checksum.update(buffer.array(), 0, buffer.position());
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
