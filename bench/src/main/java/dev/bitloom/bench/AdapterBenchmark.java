package dev.bitloom.bench;

import dev.bitloom.webgraph.BitloomGraph;
import it.unimi.dsi.law.rank.PageRankParallelGaussSeidel;
import it.unimi.dsi.law.rank.SpectralRanking;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import it.unimi.dsi.webgraph.NodeIterator;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.HyperBall;
import it.unimi.dsi.webgraph.algo.ParallelBreadthFirstVisit;
import it.unimi.dsi.webgraph.algo.StronglyConnectedComponents;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.helpers.NOPLogger;

/**
 * WebGraph's and LAW's tools on {@link BVGraph}, in the heap, and on the adapter, over the same
 * files. Each side's result is checked against the other's.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 15)
@Measurement(iterations = 5)
public class AdapterBenchmark {
  /** Each gives a checksum of its result, and runs on one thread. */
  public enum Tool {
    STRONG,
    SCAN,
    LAZY_SCAN,
    OUTDEGREES,
    VISIT,
    TRANSPOSE,
    HYPERBALL,
    PAGERANK;

    long run(ImmutableGraph graph) throws IOException {
      return switch (this) {
        case STRONG ->
            Arrays.hashCode(StronglyConnectedComponents.compute(graph, false, null).component);
        case SCAN -> scan(graph);
        case LAZY_SCAN -> lazyScan(graph);
        case OUTDEGREES ->
            new Random(0).ints(500_000, 0, graph.numNodes()).mapToLong(graph::outdegree).sum();
        case VISIT -> visit(graph);
        case TRANSPOSE -> scan(Transform.transpose(graph));
        case HYPERBALL -> hyperBall(graph);
        case PAGERANK -> pageRank(graph);
      };
    }
  }

  @Param("../shared/data/cnr-2000")
  public String graph;

  @Param public Tool tool;

  @Param({"BVGraph", "BitloomGraph"})
  public String type;

  private ImmutableGraph loaded;
  private long result;

  @Setup
  public void open() throws IOException {
    loaded = load(type.equals("BitloomGraph"));
  }

  @Benchmark
  public long run() throws IOException {
    result = tool.run(loaded);
    return result;
  }

  /** Runs the other side last, so that the tool is compiled for one class, as in a user's JVM. */
  @TearDown
  public void check() throws IOException {
    if (result != tool.run(load(!(loaded instanceof BitloomGraph)))) {
      throw new IllegalStateException("the two sides differ on " + graph);
    }
  }

  private ImmutableGraph load(boolean ours) throws IOException {
    return ours ? BitloomGraph.load(graph) : BVGraph.load(graph);
  }

  private static long scan(ImmutableGraph graph) {
    long sum = 0;
    for (NodeIterator nodes = graph.nodeIterator(); nodes.hasNext(); ) {
      sum = 31 * sum + nodes.nextInt();
      int[] successors = nodes.successorArray();
      for (int i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += successors[i];
      }
    }
    return sum;
  }

  private static long lazyScan(ImmutableGraph graph) {
    long sum = 0;
    for (NodeIterator nodes = graph.nodeIterator(); nodes.hasNext(); ) {
      sum = 31 * sum + nodes.nextInt();
      LazyIntIterator successors = nodes.successors();
      for (int target; (target = successors.nextInt()) != -1; ) {
        sum += target;
      }
    }
    return sum;
  }

  private static long visit(ImmutableGraph graph) {
    ParallelBreadthFirstVisit visit = new ParallelBreadthFirstVisit(graph, 1, false, null);
    visit.visit(graph.numNodes() / 3);
    return visit.queue.hashCode();
  }

  private static long hyperBall(ImmutableGraph graph) throws IOException {
    try (HyperBall balls = new HyperBall(graph, null, 4, null, 1, 0, 0, false)) {
      balls.run(2, -1, 0);
      return balls.neighbourhoodFunction.hashCode();
    }
  }

  private static long pageRank(ImmutableGraph graph) throws IOException {
    PageRankParallelGaussSeidel law =
        new PageRankParallelGaussSeidel(graph, 1, NOPLogger.NOP_LOGGER);
    law.stepUntil(new SpectralRanking.IterationNumberStoppingCriterion(3));
    return Arrays.hashCode(law.rank);
  }
}
