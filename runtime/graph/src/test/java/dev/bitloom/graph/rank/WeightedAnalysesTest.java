package dev.bitloom.graph.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.graph.distance.HyperBall;
import dev.bitloom.graph.distance.SumSweep;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.graph.visit.WeightedPaths;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weighted analyses beside JGraphT's, and the same results from any memory. */
class WeightedAnalysesTest {
  private static final BuildOptions OPTIONS =
      BuildOptions.DEFAULT.withCompression(BvOptions.DEFAULT.withOverwrite(true));

  @TempDir Path dir;
  private final DirectedWeightedPseudograph<Long, DefaultWeightedEdge> theirs =
      new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);

  /** Every seventh node has only weights of 0, which JGraphT's PageRank would divide by. */
  private LabelledBvGraph store(int nodes, int scale) throws IOException {
    Random random = new Random(scale);
    long[][] lists = Graphs.random(new Random(1), nodes);
    LongStream.range(0, nodes).forEach(theirs::addVertex);
    try (GraphBuilder builder =
        GraphBuilder.create(dir.resolve("g"), LabelCodec.gamma("w"), LabelMerge.SUM, OPTIONS)) {
      for (long node = 0; node < nodes; node++) {
        for (long target : lists[(int) node]) {
          BigDecimal weight =
              BigDecimal.valueOf(node % 7 == 0 ? 0 : 1 + random.nextInt(500), scale);
          builder.add(node, target, weight);
          if (node % 7 != 0) {
            theirs.setEdgeWeight(theirs.addEdge(node, target), weight.doubleValue());
          }
        }
      }
      builder.finish(nodes);
    }
    return LabelledBvGraph.open(dir.resolve("g"));
  }

  private LabelledBvGraph transpose(Graph graph) throws IOException {
    Transforms.transpose(graph, dir.resolve("t"), OPTIONS);
    return LabelledBvGraph.open(dir.resolve("t"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 30})
  void pageRankAgreesWithJGraphT(int scale) throws IOException {
    LabelledBvGraph graph = store(400, scale);
    Map<Long, Double> expected =
        new org.jgrapht.alg.scoring.PageRank<>(theirs, 0.85, 1000, 1e-15).getScores();
    for (PageRank job :
        List.of(PageRank.of(graph), PageRank.of(graph).transpose(transpose(graph)))) {
      for (long memory : new long[] {1, 1 << 24}) {
        Scores scores = job.weighted(true).tolerance(1e-9).memory(memory).run();
        double error =
            LongStream.range(0, 400)
                .mapToDouble(node -> Math.abs(scores.of(node) - expected.get(node)))
                .sum();
        assertTrue(
            error <= scores.errorBound() + 1e-12 && scores.errorBound() <= 1e-9, "off by " + error);
      }
    }
  }

  @Test
  void aTransposeMustHaveTheSameWeights() throws IOException {
    LabelledBvGraph transpose = transpose(store(100, 0));
    theirs.removeAllVertices(List.copyOf(theirs.vertexSet()));
    PageRank job = PageRank.of(store(100, 2)).transpose(transpose);
    job.run();
    assertTrue(
        assertThrows(IllegalArgumentException.class, job.weighted(true)::run)
            .getMessage()
            .contains("other weights"));
    assertThrows(IllegalArgumentException.class, job.transpose(transpose.underlying())::run);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 30})
  void pathsAgreeWithJGraphT(int scale) throws IOException {
    LabelledBvGraph graph = store(400, scale);
    for (LabelledCursor cursor = graph.cursor(); cursor.next(); ) {
      for (int i = 0; cursor.node() % 7 == 0 && i < cursor.outdegree(); i++) {
        theirs.setEdgeWeight(theirs.addEdge(cursor.node(), cursor.successors()[i]), 0);
      }
    }
    long root =
        theirs.vertexSet().stream().max(Comparator.comparing(theirs::outDegreeOf)).orElseThrow();
    SingleSourcePaths<Long, DefaultWeightedEdge> expected =
        new DijkstraShortestPath<>(theirs).getPaths(root);
    double slack = Math.pow(10, -scale - 9);
    List<WeightedPaths.Step> steps = new ArrayList<>();
    WeightedPaths.of(graph).visit(new long[] {root}, steps::add);
    assertEquals(
        theirs.vertexSet().stream().filter(node -> expected.getPath(node) != null).count(),
        steps.size());
    assertEquals(
        steps.stream()
            .sorted(
                Comparator.comparing(WeightedPaths.Step::distance)
                    .thenComparing(WeightedPaths.Step::node))
            .toList(),
        steps);
    steps.forEach(
        step ->
            assertEquals(expected.getWeight(step.node()), step.distance().doubleValue(), slack));
    WeightedPaths.Step last = steps.get(steps.size() - 1);
    List<WeightedPaths.Step> path = WeightedPaths.of(graph).between(root, last.node());
    assertEquals(List.of(root, last), List.of(path.get(0).node(), path.get(path.size() - 1)));
    for (int i = 1; i < path.size(); i++) {
      assertEquals(
          theirs.getEdgeWeight(theirs.getEdge(path.get(i - 1).node(), path.get(i).node())),
          path.get(i).distance().subtract(path.get(i - 1).distance()).doubleValue(),
          slack);
    }
  }

  /**
   * The graph has several pieces, and the limits keep none, some or all of them, or the reverse.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Exhaustive(except = 1)
  void scoresAreTheSameToTheBitFromAnyMemory(boolean weighted) throws IOException {
    LabelledBvGraph graph = store(12_000, 1);
    long whole = (weighted ? 12 : 4) * graph.numArcs();
    assertTrue(graph.numArcs() > 140_000, () -> graph.numArcs() + " arcs");
    Set<List<Double>> results = new HashSet<>();
    int threads = 1;
    for (long memory : new long[] {1, whole * 3 / 4, whole + 80_000, whole + 200_000, 4 * whole}) {
      Scores scores =
          PageRank.of(graph)
              .weighted(weighted)
              .tolerance(1e-3)
              .memory(memory)
              .threads(1 + threads++ % 3)
              .run();
      results.add(
          DoubleStream.concat(
                  DoubleStream.of(scores.errorBound()),
                  LongStream.range(0, 12_000).mapToDouble(scores::of))
              .boxed()
              .toList());
    }
    assertEquals(1, results.size());
  }

  @Test
  @Exhaustive
  void distancesAreTheSameFromAnyMemory() throws IOException {
    LabelledBvGraph graph = store(12_000, 0);
    Set<List<Object>> results = new HashSet<>();
    for (long memory : new long[] {1, 3 * graph.numArcs(), 1 << 24}) {
      results.add(
          List.of(
              Arrays.toString(ExactDistances.of(graph).memory(memory).run().function().toLongs()),
              Arrays.toString(
                  HyperBall.of(graph)
                      .registers(16)
                      .memory(500_000 + memory)
                      .run()
                      .function()
                      .toDoubles()),
              SumSweep.of(graph).memory(memory).run()));
    }
    assertEquals(1, results.size());
  }
}
