package dev.bitloom.bench.compare;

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
import org.slf4j.helpers.NOPLogger;

/**
 * WebGraph's and LAW's tools, on one thread, on {@link BVGraph} in the heap and on the adapter over
 * the same files. Each gives a checksum of its result.
 */
final class AdapterJobs {
  private AdapterJobs() {}

  /** Takes the input as {@code tool:graph}. */
  static Job create(String side, String input) throws IOException {
    String tool = input.substring(0, input.indexOf(':'));
    String basename = input.substring(tool.length() + 1);
    ImmutableGraph graph =
        side.equals("bitloom") ? BitloomGraph.load(basename) : BVGraph.load(basename);
    return switch (tool) {
      case "strong" ->
          () -> Arrays.hashCode(StronglyConnectedComponents.compute(graph, false, null).component);
      case "scan" -> () -> scan(graph);
      case "lazy-scan" -> () -> lazyScan(graph);
      case "outdegrees" -> {
        int[] nodes = new Random(0).ints(500_000, 0, graph.numNodes()).toArray();
        yield () -> outdegrees(graph, nodes);
      }
      case "visit" -> () -> visit(graph);
      case "transpose" -> () -> scan(Transform.transpose(graph));
      case "hyperball" -> () -> hyperBall(graph);
      case "pagerank" -> () -> pageRank(graph);
      default -> throw Job.unknown(tool);
    };
  }

  private static long outdegrees(ImmutableGraph graph, int[] nodes) {
    long sum = 0;
    for (int node : nodes) {
      sum += graph.outdegree(node);
    }
    return sum;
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
