package dev.bitloom.graph.text;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.job.Heap;
import dev.bitloom.graph.job.OrderedTasks;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.job.Workers;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.rows.TextOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Prints a graph's arcs. The calling thread decodes and writes, and others make the text, which
 * takes longer.
 */
final class ArcPrinter {
  private static final long[] END = {ArcChunk.END_OF_LIST};
  private static final long BYTES_PER_THREAD = 32 << 20;

  /** Past this many, the one thread that decodes cannot keep up. */
  private static final int MAX_THREADS = 16;

  /**
   * Long names can make any amount of text, so a thread leaves what follows this much to the
   * caller.
   */
  private static final int MAX_TEXT_BYTES = 1 << 20;

  private static final int ARCS_BETWEEN_LOOKS = 16;

  private final ArcRows rows;
  private final OutputStream out;
  private final TextOutput direct;
  private final boolean labelled;
  private final boolean alone;
  private final Deque<Page> spare = new ArrayDeque<>();
  private Page page;

  /** A chunk, and the text of its first arcs. */
  private final class Page {
    final ArcChunk arcs = new ArcChunk(labelled);
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final TextOutput text = new TextOutput(bytes);
    int done;

    Page format() throws IOException {
      while (done < arcs.size && bytes.size() < MAX_TEXT_BYTES) {
        int to = Math.min(arcs.size, done + ARCS_BETWEEN_LOOKS);
        rows.write(arcs, done, to, text);
        done = to;
      }
      text.flush();
      return this;
    }
  }

  private ArcPrinter(ArcRows rows, OutputStream out, boolean labelled, boolean alone) {
    this.rows = rows;
    this.out = out;
    this.direct = new TextOutput(out);
    this.labelled = labelled;
    this.alone = alone;
    this.page = new Page();
  }

  static void print(Graph graph, ArcRows rows, OutputStream out, int threads, Pace pace)
      throws IOException {
    int used =
        Heap.threadsThatFit(Math.min(MAX_THREADS, Workers.checkThreads(threads)), BYTES_PER_THREAD);
    ArcPrinter printer = new ArcPrinter(rows, out, graph instanceof LabelledGraph, used == 1);
    try (OrderedTasks<Page> tasks = new OrderedTasks<>(Math.max(1, used - 1), printer::write)) {
      if (graph instanceof LabelledGraph withLabels) {
        printer.scan(withLabels.cursor(), tasks, pace);
      } else {
        printer.scan(graph.batches(), tasks, pace);
      }
      tasks.drain();
      printer.write(printer.page);
      pace.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void scan(BatchCursor batch, OrderedTasks<Page> tasks, Pace pace) {
    for (; batch.next(); pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long[] targets = batch.targets();
      for (int i = 0; i < batch.nodes(); i++) {
        add(batch.firstNode() + i, targets, starts[i], starts[i + 1], tasks);
        if (rows.marksEnds()) {
          add(batch.firstNode() + i, END, 0, 1, tasks);
        }
      }
    }
  }

  private void add(long source, long[] successors, int from, int to, OrderedTasks<Page> tasks) {
    for (int at = from; at < to; turnIfFull(tasks)) {
      at += page.arcs.add(source, successors, at, to);
    }
  }

  private void scan(LabelledCursor cursor, OrderedTasks<Page> tasks, Pace pace) {
    for (; cursor.next(); pace.step()) {
      for (int arc = 0; arc < cursor.outdegree(); arc++) {
        page.arcs.add(cursor, arc);
        turnIfFull(tasks);
      }
    }
  }

  private void turnIfFull(OrderedTasks<Page> tasks) {
    if (page.arcs.isFull()) {
      if (alone) {
        write(page);
      } else {
        tasks.submit(page::format);
      }
      page = spare.isEmpty() ? new Page() : spare.remove();
    }
  }

  private void write(Page full) {
    try {
      full.bytes.writeTo(out);
      rows.write(full.arcs, full.done, full.arcs.size, direct);
      direct.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    full.bytes.reset();
    full.arcs.size = 0;
    full.done = 0;
    spare.add(full);
  }
}
