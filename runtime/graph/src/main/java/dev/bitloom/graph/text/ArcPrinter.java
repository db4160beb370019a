package dev.bitloom.graph.text;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.rows.ParallelRows;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Prints a graph's arcs. The calling thread decodes them into chunks. */
final class ArcPrinter {
  private static final long[] END = {ArcChunk.END_OF_LIST};

  private final ParallelRows<ArcChunk> pages;
  private ArcChunk chunk;

  private ArcPrinter(ParallelRows<ArcChunk> pages) {
    this.pages = pages;
    this.chunk = pages.chunk();
  }

  static void print(Graph graph, ArcRows rows, OutputStream out, int threads, Pace pace)
      throws IOException {
    try (ParallelRows<ArcChunk> pages =
        new ParallelRows<>(
            () -> new ArcChunk(graph instanceof LabelledGraph), rows::write, out, threads)) {
      ArcPrinter printer = new ArcPrinter(pages);
      if (graph instanceof LabelledGraph withLabels) {
        printer.scan(withLabels.cursor(), pace);
      } else {
        printer.scan(graph.batches(), rows.marksEnds(), pace);
      }
      pages.finish(printer.chunk.size);
      pace.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void scan(BatchCursor batch, boolean marksEnds, Pace pace) {
    for (; batch.next(); pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long[] targets = batch.targets();
      for (int i = 0; i < batch.nodes(); i++) {
        add(batch.firstNode() + i, targets, starts[i], starts[i + 1]);
        if (marksEnds) {
          add(batch.firstNode() + i, END, 0, 1);
        }
      }
    }
  }

  private void add(long source, long[] successors, int from, int to) {
    for (int at = from; at < to; turnIfFull()) {
      at += chunk.add(source, successors, at, to);
    }
  }

  private void scan(LabelledCursor cursor, Pace pace) {
    for (; cursor.next(); pace.step()) {
      for (int arc = 0; arc < cursor.outdegree(); arc++) {
        chunk.add(cursor, arc);
        turnIfFull();
      }
    }
  }

  private void turnIfFull() {
    if (chunk.isFull()) {
      pages.turn(chunk.size);
      chunk = pages.chunk();
      chunk.size = 0;
    }
  }
}
