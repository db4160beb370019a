package dev.bitloom.bench.compare;

import dev.bitloom.graph.Graph;
import dev.bitloom.webgraph.BitloomGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slf4j.helpers.NOPLogger;

/**
 * WebGraph's and LAW's tools, on one thread, on {@link BVGraph} in the heap and on the adapter over
 * the same graph. Each gives a checksum of its result.
 */
final class AdapterJobs {
  private AdapterJobs() {}

  /** Takes the input as {@code tool:graph}. */
  static Job create(String side, String input) throws IOException {
    String tool = input.substring(0, input.indexOf(':'));
    String basename = input.substring(tool.length() + 1);
    Supplier<ImmutableGraph> graphs;
    if (side.equals("webgraph")) {
      ImmutableGraph loaded = BVGraph.load(basename);
      graphs = () -> loaded;
    } else {
      // A new adapter knows no outdegrees from the run before.
      Graph open = Sides.open(side, basename);
      graphs = () -> BitloomGraph.of(open);
    }
    return switch (tool) {
      case "strong" -> () -> strongComponents(graphs.get());
      case "scan" -> () -> scan(graphs.get());
      case "lazy-scan" -> () -> lazyScan(graphs.get());
      case "outdegrees" -> {
        int[] nodes = IntStream.range(0, graphs.get().numNodes()).toArray();
        IntArrays.shuffle(nodes, new Random(0));
        yield () -> outdegrees(graphs.get(), nodes);
      }
      case "far-outdegrees" -> () -> farOutdegrees(graphs.get());
      case "visit" -> () -> visit(graphs.get());
      case "transpose" -> () -> scan(Transform.transpose(graphs.get()));
      case "hyperball" -> () -> hyperBall(graphs.get());
      case "pagerank" -> () -> pageRank(graphs.get());
      default -> throw Job.unknown(tool);
    };
  }

  private static long strongComponents(ImmutableGraph graph) {
    return Arrays.hashCode(StronglyConnectedComponents.compute(graph, false, null).component);
  }

  /** Adds up the outdegree of each arc's target, as a measure of assortativity would. */
  private static long farOutdegrees(ImmutableGraph graph) {
    long sum = 0;
    for (NodeIterator nodes = graph.nodeIterator(); nodes.hasNext(); ) {
      nodes.nextInt();
      int[] successors = nodes.successorArray();
      for (int i = 0, outdegree = nodes.outdegree(); i < outdegree; i++) {
        sum += graph.outdegree(successors[i]);
      }
    }
    return sum;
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
