package dev.bitloom.bench;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.visit.BreadthFirstVisit;
import dev.bitloom.graph.visit.BreadthFirstVisit.Order;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import dev.bitloom.graph.visit.Visitor;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Breadth-first visits beside WebGraph. The sequential ones cover the graph, starting from each
 * node that is still unvisited; the parallel ones start from one root that leads far. Each adds up
 * (node + 1) * (distance + 1), as the Rust harness does.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class VisitBenchmark {
  private static final int CANDIDATE_ROOTS = 4;

  @Param("../shared/data/cnr-2000")
  public String graph;

  /** For the parallel visits. */
  @Param("2")
  public int threads;

  private BvGraph ours;
  private BVGraph theirs;
  private long root;
  private long sum;

  /** Opens the graph on both sides, and checks that their sums agree. */
  @Setup
  public void open() throws IOException {
    ours = BvGraph.open(Path.of(graph));
    theirs = BVGraph.load(graph);
    long best = 0;
    for (long candidate : RandomNodes.of(ours.numNodes(), CANDIDATE_ROOTS)) {
      long reach = parallelFrom(candidate);
      if (reach > best) {
        best = reach;
        root = candidate;
      }
    }
    long expected = queueWebGraph();
    if (queueBitloom() != expected
        || increasingBitloom() != expected
        || best != parallelWebGraph()) {
      throw new IllegalStateException("the sums differ on " + graph);
    }
    System.out.println("checksum " + expected);
  }

  @Benchmark
  public long queueBitloom() {
    return cover(Order.QUEUE);
  }

  @Benchmark
  public long increasingBitloom() {
    return cover(Order.INCREASING);
  }

  /** The plainest and fastest visit: an array as the queue, and a boolean for each node. */
  @Benchmark
  public long queueWebGraph() {
    int nodes = theirs.numNodes();
    boolean[] visited = new boolean[nodes];
    int[] queue = new int[nodes];
    long total = 0;
    int head = 0;
    int tail = 0;
    for (int start = 0; start < nodes; start++) {
      if (!visited[start]) {
        visited[start] = true;
        queue[tail++] = start;
      }
      for (long distance = 0; head < tail; distance++) {
        for (int end = tail; head < end; head++) {
          total += term(queue[head], distance);
          LazyIntIterator successors = theirs.successors(queue[head]);
          for (int next = successors.nextInt(); next != -1; next = successors.nextInt()) {
            if (!visited[next]) {
              visited[next] = true;
              queue[tail++] = next;
            }
          }
        }
      }
    }
    return total;
  }

  @Benchmark
  public long parallelBitloom() {
    return parallelFrom(root);
  }

  @Benchmark
  public long parallelWebGraph() {
    var visit =
        new it.unimi.dsi.webgraph.algo.ParallelBreadthFirstVisit(theirs, threads, false, null);
    visit.visit((int) root);
    long total = 0;
    for (int distance = 0; distance <= visit.maxDistance(); distance++) {
      int end = visit.cutPoints.getInt(distance + 1);
      for (int i = visit.cutPoints.getInt(distance); i < end; i++) {
        total += term(visit.queue.getInt(i), distance);
      }
    }
    return total;
  }

  private long cover(Order order) {
    sum = 0;
    BreadthFirstVisit visit = BreadthFirstVisit.of(ours).order(order);
    Visitor<Boolean> visitor =
        (node, parent, distance) -> {
          sum += term(node, distance);
          return Optional.empty();
        };
    for (long start = 0; start < ours.numNodes(); start++) {
      if (!visit.isVisited(start)) {
        visit.visit(start, visitor);
      }
    }
    return sum;
  }

  private long parallelFrom(long start) {
    sum = 0;
    ParallelBreadthFirstVisit.of(ours)
        .threads(threads)
        .visit(new long[] {start}, (node, distance) -> sum += term(node, distance));
    return sum;
  }

  private static long term(long node, long distance) {
    return (node + 1) * (distance + 1);
  }
}
