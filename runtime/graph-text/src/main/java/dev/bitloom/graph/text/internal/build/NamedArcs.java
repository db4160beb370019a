package dev.bitloom.graph.text.internal.build;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.LongSupplier;

/** Arcs between names. They wait on disk, since no node has an id until all names are known. */
final class NamedArcs implements Closeable {
  private final NamesOnDisk names;
  private final boolean weighted;

  /** For each entry, 1 for an arc and then any weight, or 0 for a node by itself. */
  private final Spool entries;

  private long count;

  NamedArcs(Budget budget, boolean weighted) throws IOException {
    this.names = new NamesOnDisk(budget);
    this.entries = new Spool(budget.directory());
    this.weighted = weighted;
  }

  void arc(Row row, int source, int target, BigDecimal weight) {
    names.add(row, source);
    names.add(row, target);
    entries.add(1);
    if (weighted) {
      entries.add(weight);
    }
    count++;
  }

  /** Takes an arc without a weight, between two names that one byte separates. */
  void arc(byte[] bytes, int from, int middle, int to) {
    names.add(bytes, from, middle);
    names.add(bytes, middle + 1, to);
    entries.add(1);
    count++;
  }

  void node(Row row, int column) {
    names.add(row, column);
    entries.add(0);
    count++;
  }

  /** Gives the names and all arcs to a builder, and returns the number of nodes. */
  long moveTo(GraphBuilder builder, boolean undirected, Progress progress) throws IOException {
    progress.start("sorting", "rows", count);
    LongSupplier ranks = names.sort();
    NodeNames sorted = names.map();
    builder.name(sorted);
    LongSupplier in = entries.read();
    Pace pace = new Pace(progress::advance);
    for (long entry = 0; entry < count; entry++, pace.step()) {
      long first = ranks.getAsLong();
      if (in.getAsLong() > 0) {
        long second = ranks.getAsLong();
        BigDecimal weight = weighted ? Spool.decimal(in) : BigDecimal.ONE;
        builder.add(first, second, weight);
        if (undirected && first != second) {
          builder.add(second, first, weight);
        }
      }
    }
    pace.flush();
    close();
    return sorted.size();
  }

  @Override
  public void close() throws IOException {
    try (names) {
      entries.close();
    }
  }
}
