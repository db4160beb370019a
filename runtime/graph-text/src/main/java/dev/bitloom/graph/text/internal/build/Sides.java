package dev.bitloom.graph.text.internal.build;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.sort.GraphBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * The arcs of a bipartite graph. They wait on disk, since targets are numbered after all sources.
 */
final class Sides implements Closeable {
  private final Spool waiting;
  private long sources;
  private long targets;
  private long arcs;

  Sides(Path directory) throws IOException {
    this.waiting = new Spool(directory);
  }

  /** Makes room for a source and a target, and returns the graph's largest id. */
  long largestWith(long source, long target) {
    sources = Math.max(sources, source + 1);
    targets = Math.max(targets, target + 1);
    return sources - 1 + targets;
  }

  void add(long source, long target, BigDecimal weight) {
    waiting.add(source).add(target).add(weight);
    arcs++;
  }

  void moveTo(GraphBuilder builder, boolean undirected, Progress progress) throws IOException {
    progress.start("sorting", "arcs", arcs);
    Pace pace = new Pace(progress::advance);
    LongSupplier in = waiting.read();
    for (long arc = 0; arc < arcs; arc++, pace.step()) {
      long left = in.getAsLong();
      long right = sources + in.getAsLong();
      BigDecimal weight = Spool.decimal(in);
      builder.add(left, right, weight);
      if (undirected) {
        builder.add(right, left, weight);
      }
    }
    pace.flush();
  }

  @Override
  public void close() throws IOException {
    waiting.close();
  }
}
