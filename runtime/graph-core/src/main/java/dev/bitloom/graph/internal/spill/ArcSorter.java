package dev.bitloom.graph.internal.spill;

import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.OrderedTasks;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stable external sort. The caller fills one buffer while other threads sort full ones and write
 * them as runs. All runs share one file, so at most two files are ever open.
 */
public final class ArcSorter implements Closeable {
  private static final int MAX_WORKERS = 8;
  private static final long LEAST_BUFFER_BYTES = 1 << 14;
  private static final int BYTES_PER_OPEN_RUN = 1 << 14;
  private static final int MAX_FAN_IN = 1 << 10;

  private final Path directory;
  private final boolean labelled;
  private final UnaryOperator<ArcStream> reducer;

  private final long bufferBytes;
  private final int fanIn;
  private final OrderedTasks<Spilled> spilling;
  private final Deque<ScratchFile> files = new ArrayDeque<>();
  private List<Run> runs = new ArrayList<>();
  private ArcBuffer buffer;
  private @Nullable ArcBuffer free;

  private record Spilled(Run run, ArcBuffer buffer) {}

  /** Starts a sort. The reducer is applied to every sorted stream, so that runs hold no repeats. */
  public ArcSorter(Budget budget, boolean labelled, UnaryOperator<ArcStream> reducer) {
    long memory = budget.bytes();
    int threads = budget.threads();
    this.directory = budget.directory();
    this.labelled = labelled;
    this.reducer = reducer;
    int workers = threads == 1 ? 0 : Math.min(threads, MAX_WORKERS);
    this.bufferBytes = Math.max(LEAST_BUFFER_BYTES, memory / (workers + 1));
    this.fanIn = (int) Math.max(4, Math.min(MAX_FAN_IN, memory / 2 / BYTES_PER_OPEN_RUN));
    this.spilling = new OrderedTasks<>(Math.max(1, workers), workers, this::collect);
    this.buffer = new ArcBuffer(bufferBytes, false, labelled, true);
  }

  public void add(long source, long target, long label) throws IOException {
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
    try {
      spilling.submit(
          () -> {
            full.sort();
            return new Spilled(Run.write(reducer.apply(full.stream()), labelled, file), full);
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (free != null && free.wide == wide) {
      free.clear();
      buffer = free;
    } else {
      buffer = new ArcBuffer(bufferBytes, wide, labelled, wide != full.wide);
    }
    free = null;
  }

  private void collect(Spilled done) {
    runs.add(done.run());
    free = done.buffer();
  }

  /** Ends the adding, and merges runs until few enough are left to read side by side. */
  public void finish() throws IOException {
    buffer.sort();
    buffer.trim();
    try {
      spilling.drain();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    free = null;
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
  public ArcStream stream() {
    List<ArcStream> parts = open(runs);
    parts.add(buffer.stream());
    return reducer.apply(MergedArcs.of(parts));
  }

  private static List<ArcStream> open(List<Run> group) {
    return new ArrayList<>(group.stream().map(Run::stream).toList());
  }

  @Override
  public void close() throws IOException {
    spilling.close();
    while (!files.isEmpty()) {
      files.remove().close();
    }
  }
}
