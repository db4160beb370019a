package dev.bitloom.graph.sort;

import dev.bitloom.graph.files.Interrupts;
import dev.bitloom.graph.files.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stable external sort. The caller fills one buffer while other threads sort full ones and write
 * them as runs. All runs share one file, so at most two files are ever open.
 */
final class ArcSorter implements Closeable {
  private static final int MAX_WORKERS = 8;
  private static final long LEAST_BUFFER_BYTES = 1 << 14;
  private static final int BYTES_PER_OPEN_RUN = 1 << 14;
  private static final int MAX_FAN_IN = 1 << 10;

  private final Path directory;
  private final boolean labelled;
  private final UnaryOperator<ArcStream> reducer;
  private final int workers;
  private final long bufferBytes;
  private final int fanIn;
  private final ExecutorService pool;
  private final Deque<Future<Spilled>> spilling = new ArrayDeque<>();
  private final Deque<ScratchFile> files = new ArrayDeque<>();
  private List<Run> runs = new ArrayList<>();
  private ArcBuffer buffer;

  private record Spilled(Run run, ArcBuffer buffer) {}

  /** Starts a sort. The reducer is applied to every sorted stream, so that runs hold no repeats. */
  ArcSorter(BuildOptions options, boolean labelled, UnaryOperator<ArcStream> reducer) {
    long memory = Math.min(options.memory(), Runtime.getRuntime().maxMemory() / 2);
    int threads = options.compression().threads();
    this.directory = options.tempDir();
    this.labelled = labelled;
    this.reducer = reducer;
    this.workers = threads == 1 ? 0 : Math.min(threads, MAX_WORKERS);
    this.bufferBytes = Math.max(LEAST_BUFFER_BYTES, memory / (workers + 1));
    this.fanIn = (int) Math.max(4, Math.min(MAX_FAN_IN, memory / 2 / BYTES_PER_OPEN_RUN));
    this.pool = Executors.newFixedThreadPool(Math.max(1, workers), ArcSorter::daemon);
    this.buffer = new ArcBuffer(bufferBytes, false, labelled, true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "bitloom-sort");
    thread.setDaemon(true);
    return thread;
  }

  void add(long source, long target, long label) throws IOException {
    boolean wide = buffer.wide || ArcBuffer.needsWide(source, target);
    if (wide != buffer.wide || !buffer.add(source, target, label)) {
      spill(wide);
      buffer.add(source, target, label);
    }
  }

  private void spill(boolean wide) throws IOException {
    Interrupts.check();
    if (files.isEmpty()) {
      files.add(new ScratchFile(directory));
    }
    ScratchFile file = files.getLast();
    ArcBuffer full = buffer;
    spilling.add(
        pool.submit(
            () -> {
              full.sort();
              return new Spilled(Run.write(reducer.apply(full.stream()), labelled, file), full);
            }));
    @Nullable ArcBuffer free = spilling.size() > workers ? collectOldest() : null;
    if (free != null && free.wide == wide) {
      free.clear();
      buffer = free;
    } else {
      buffer = new ArcBuffer(bufferBytes, wide, labelled, wide != full.wide);
    }
  }

  private ArcBuffer collectOldest() throws IOException {
    try {
      Spilled done = spilling.remove().get();
      runs.add(done.run());
      return done.buffer();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      } else if (e.getCause() instanceof UncheckedIOException io) {
        throw io.getCause();
      } else if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw e.getCause() instanceof IOException io ? io : new IOException(e);
    }
  }

  /** Ends the adding, and merges runs until few enough are left to read side by side. */
  void finish() throws IOException {
    buffer.sort();
    buffer.trim();
    while (!spilling.isEmpty()) {
      collectOldest();
    }
    while (runs.size() > fanIn) {
      files.add(new ScratchFile(directory));
      List<Run> longer = new ArrayList<>();
      for (int from = 0; from < runs.size(); from += fanIn) {
        List<Run> group = runs.subList(from, Math.min(runs.size(), from + fanIn));
        longer.add(Run.write(reducer.apply(MergedArcs.of(open(group))), labelled, files.getLast()));
      }
      runs = longer;
      files.remove().close();
    }
  }

  /** Returns all arcs, after {@link #finish} and as often as needed. */
  ArcStream stream() {
    List<ArcStream> parts = open(runs);
    parts.add(buffer.stream());
    return reducer.apply(MergedArcs.of(parts));
  }

  private static List<ArcStream> open(List<Run> group) {
    return new ArrayList<>(group.stream().map(Run::stream).toList());
  }

  @Override
  public void close() throws IOException {
    pool.shutdownNow();
    spilling.clear();
    while (!files.isEmpty()) {
      files.remove().close();
    }
  }
}
