package dev.bitloom.graph.structure;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.graph.internal.job.PerWorker;
import dev.bitloom.graph.internal.scan.Scatter;
import dev.bitloom.graph.internal.scan.Sweep;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** A graph's degrees, from one scan. A loop counts once in each direction. Immutable. */
public final class Degrees {
  private final long nodes;
  private final Ids outdegrees;
  private final BigLongs indegrees;
  private final AtomicLong loops = new AtomicLong();
  private final AtomicLong isolated = new AtomicLong();
  private final NavigableMap<Long, Long> outCounts;
  private final NavigableMap<Long, Long> inCounts;

  Degrees(long nodes, Sweep sweep) {
    this.nodes = nodes;
    this.outdegrees = new Ids(nodes, Integer.MAX_VALUE);
    this.indegrees = new BigLongs(nodes);
    PerWorker<Scatter> scatters = sweep.perWorker(() -> new Scatter(indegrees, sweep));
    sweep.overArcs(
        "counting degrees",
        (piece, batch) -> {
          Scatter scatter = scatters.get(piece.worker()).start(piece);
          while (batch.next()) {
            loops.addAndGet(count(batch, scatter));
          }
          scatter.finish();
        });
    sweep.overNodes(
        piece ->
            isolated.addAndGet(
                LongStream.range(piece.from(), piece.to())
                    .filter(node -> outdegrees.get(node) + indegrees.get(node) == 0)
                    .count()));
    this.outCounts = distribution(outdegrees::get, sweep);
    this.inCounts = distribution(indegrees::get, sweep);
  }

  /**
   * Counts the degrees.
   *
   * @deprecated use {@link DegreeCount}
   */
  @Deprecated
  public static Degrees of(Graph graph, int threads, Progress progress) {
    return DegreeCount.of(graph).threads(threads).progress(progress).run();
  }

  /** Returns the batch's loops. */
  private int count(BatchCursor batch, Scatter scatter) {
    int[] starts = batch.starts();
    int found = 0;
    for (int i = 0; i < batch.nodes(); i++) {
      long node = batch.firstNode() + i;
      outdegrees.set(node, starts[i + 1] - starts[i]);
      found += Arrays.binarySearch(batch.targets(), starts[i], starts[i + 1], node) >= 0 ? 1 : 0;
    }
    scatter.add(batch.targets(), starts[0], starts[batch.nodes()], 1);
    return found;
  }

  private static NavigableMap<Long, Long> distribution(LongUnaryOperator degree, Sweep sweep) {
    PerWorker<Long2LongOpenHashMap> counts = sweep.perWorker(Long2LongOpenHashMap::new);
    sweep.overNodes(
        piece -> {
          Long2LongOpenHashMap own = counts.get(piece.worker());
          for (long node = piece.from(); node < piece.to(); node++) {
            own.addTo(degree.applyAsLong(node), 1);
          }
        });
    NavigableMap<Long, Long> all = new TreeMap<>();
    counts.forEach(own -> own.forEach((each, count) -> all.merge(each, count, Long::sum)));
    return Collections.unmodifiableNavigableMap(all);
  }

  /** Returns how many successors a node has. */
  public long outdegree(long node) {
    return outdegrees.get(Objects.checkIndex(node, nodes));
  }

  /** Returns how many predecessors a node has. */
  public long indegree(long node) {
    return indegrees.get(Objects.checkIndex(node, nodes));
  }

  /**
   * Returns how many nodes have each outdegree that any has. Those with 0 are the dangling ones.
   */
  public NavigableMap<Long, Long> outdegreeDistribution() {
    return outCounts;
  }

  /** Returns how many nodes have each indegree that any has. */
  public NavigableMap<Long, Long> indegreeDistribution() {
    return inCounts;
  }

  /** Returns how many nodes have an arc to themselves. */
  public long loops() {
    return loops.get();
  }

  /** Returns how many nodes have no arc at all, in or out. */
  public long isolated() {
    return isolated.get();
  }
}
