package dev.bitloom.graph.text.internal.write;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.files.ParallelRows;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.NodeRanges;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.scan.Sweep;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints a graph's arcs. Where it has an index, each thread decodes the ranges that it spells. */
public final class ArcPrinter {
  /** A range's text should fit a page. */
  private static final int RANGES_PER_TASK = 4;

  private ArcPrinter() {}

  public static void print(Graph graph, ArcRows rows, OutputStream out, int threads, Pace pace)
      throws IOException {
    boolean byRanges =
        threads > 1
            && graph instanceof BvGraph stored
            && OpenGraphs.filesOf(stored).arcs().usableIndex().isPresent();
    try (ParallelRows<ArcChunk> pages =
        new ParallelRows<>(() -> new ArcChunk(graph), rows::write, out, threads, !byRanges)) {
      if (byRanges) {
        printRanges(graph, rows.marksEnds(), pages, pace);
      } else {
        ParallelRows.Filler<ArcChunk> all =
            graph instanceof LabelledGraph labelled
                ? new Labelled(labelled.cursor(), pace)
                : new Lists(graph::batches, rows.marksEnds(), batch -> pace.step(batch.nodes()));
        for (int size = all.fill(pages.chunk()); size > 0; size = all.fill(pages.chunk())) {
          pages.turn(size);
        }
        pages.finish(0);
      }
      pace.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void printRanges(
      Graph graph, boolean marksEnds, ParallelRows<ArcChunk> pages, Pace pace) {
    long nodes = graph.numNodes();
    long step = NodeRanges.step(Math.max(1, nodes), graph.numArcs()) / RANGES_PER_TASK;
    AtomicLong arcs = new AtomicLong();
    for (long from = 0; from < nodes; from += step) {
      long start = from;
      long end = Math.min(nodes, from + step);
      pages.turn(
          new Lists(
              () -> Guard.copyOf(() -> graph.batches(start, end)),
              marksEnds,
              batch -> {
                Interrupts.check();
                arcs.addAndGet(batch.starts()[batch.nodes()] - batch.starts()[0]);
              }));
      pace.step(end - start);
    }
    pages.finish(0);
    Sweep.checkArcs(graph, arcs.get());
  }

  /** The arcs of some batches, which the thread that first asks for them opens. */
  private static final class Lists implements ParallelRows.Filler<ArcChunk> {
    private static final long[] END = {ArcChunk.END_OF_LIST};

    private final Supplier<BatchCursor> opener;
    private final boolean marksEnds;
    private final Consumer<BatchCursor> onBatch;
    private @Nullable BatchCursor batch;
    private int nodes;
    private int node;
    private int arc;

    Lists(Supplier<BatchCursor> opener, boolean marksEnds, Consumer<BatchCursor> onBatch) {
      this.opener = opener;
      this.marksEnds = marksEnds;
      this.onBatch = onBatch;
    }

    @Override
    public int fill(ArcChunk chunk) {
      batch = batch == null ? opener.get() : batch;
      chunk.size = 0;
      while (!chunk.isFull() && (node < nodes || advance(batch))) {
        int[] starts = batch.starts();
        long[] targets = batch.targets();
        for (long first = batch.firstNode(); node < nodes; node++) {
          arc += chunk.add(first + node, targets, arc, starts[node + 1]);
          if (chunk.isFull()) {
            break;
          } else if (marksEnds) {
            chunk.add(first + node, END, 0, 1);
          }
        }
      }
      return chunk.size;
    }

    private boolean advance(BatchCursor batches) {
      if (!batches.next()) {
        return false;
      }
      onBatch.accept(batches);
      nodes = batches.nodes();
      node = 0;
      arc = batches.starts()[0];
      return true;
    }
  }

  /** A cursor's arcs, with their labels. */
  private static final class Labelled implements ParallelRows.Filler<ArcChunk> {
    private final LabelledCursor cursor;
    private final Pace pace;
    private int arc;
    private int outdegree;

    Labelled(LabelledCursor cursor, Pace pace) {
      this.cursor = cursor;
      this.pace = pace;
    }

    @Override
    public int fill(ArcChunk chunk) {
      chunk.size = 0;
      while (!chunk.isFull()) {
        if (arc < outdegree) {
          chunk.add(cursor, arc++);
        } else if (cursor.next()) {
          arc = 0;
          outdegree = cursor.outdegree();
          pace.step();
        } else {
          break;
        }
      }
      return chunk.size;
    }
  }

  /** Starts the stage of an export, and returns what counts its nodes. */
  public static Pace start(Graph graph, Progress progress) {
    progress.start("exporting", "nodes", graph.numNodes());
    return new Pace(progress::advance);
  }
}
