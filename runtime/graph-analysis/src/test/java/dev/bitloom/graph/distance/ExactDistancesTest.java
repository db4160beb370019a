package dev.bitloom.graph.distance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphDistances;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactDistancesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"harvard500", "harvard500-le"})
  void harvard500(String name) throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph(name))) {
      NeighbourhoodFunction function = ExactDistances.of(graph).run().function();
      assertArrayEquals(
          new long[] {500, 3063, 13822, 67547, 134162, 158251, 167136, 167950, 168154},
          function.toLongs());
      assertEquals(3.76322299796615, function.averageDistance());
      assertEquals(4.713047449043132, function.effectiveDiameter());
      assertEquals(4, function.medianDistance());
      assertEquals(0.2980711529596549, function.spid());
      assertEquals(5.097558236039566, function.harmonicDiameter());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 63, 64, 65, 129, 301, 600})
  @Exhaustive(except = {1, 2})
  void agreesWithWebGraphOnAnyThreads(int nodes) throws IOException {
    long[][] lists = Plain.graph(nodes, nodes);
    long[] expected = WebGraphDistances.count(lists);
    double[] centralities = Plain.harmonicCentralities(lists);
    try (BvGraph graph = BvGraph.open(WebGraphPeer.store(lists, directory.resolve("g")))) {
      Distances first = ExactDistances.of(graph).threads(1).centralities(true).run();
      assertArrayEquals(expected, first.function().toLongs());
      assertArrayEquals(centralities, centralities(first), 1e-10);
      for (int threads : new int[] {2, 3, 16}) {
        Distances other = ExactDistances.of(graph).threads(threads).centralities(true).run();
        assertEquals(first.function(), other.function());
        assertArrayEquals(centralities(first), centralities(other));
      }
    }
  }

  @Test
  void theWidestPassesCountATreeRight() {
    int nodes = (1 << 14) - 1;
    long[][] lists = new long[nodes][];
    Arrays.setAll(
        lists, x -> x < nodes / 2 ? new long[] {x, 2L * x + 1, 2L * x + 2} : new long[] {x});
    ExactDistances job = ExactDistances.of(Graphs.of(lists)).threads(1);
    assertEquals(2048, job.cost().sourcesPerPass());
    assertEquals(8, job.cost().passes());
    // Each node at depth t or more has one ancestor at distance t.
    long[] expected = new long[14];
    Arrays.setAll(expected, t -> (t == 0 ? 0 : expected[t - 1]) + (1L << 14) - (1L << t));
    assertArrayEquals(expected, job.run().function().toLongs());
  }

  @Test
  void statisticsEqualWebGraphsToTheLastBit() {
    Random random = new Random(7);
    for (int trial = 0; trial < 2000; trial++) {
      long[] pairs = new long[2 + random.nextInt(12)];
      pairs[0] = 2 + random.nextInt(trial % 2 == 0 ? 6 : 100_000);
      long step = 1 + pairs[0] * pairs[0] / (trial % 5 == 0 ? 1_000_000 : pairs.length);
      for (int t = 1; t < pairs.length; t++) {
        pairs[t] = pairs[t - 1] + 1 + random.nextLong(step);
      }
      WebGraphDistances.assertSameStatistics(NeighbourhoodFunction.of(pairs), random.nextDouble());
    }
    WebGraphDistances.assertSameStatistics(NeighbourhoodFunction.of(4, 8), 1);
    WebGraphDistances.assertSameStatistics(NeighbourhoodFunction.of(4, 8, 9), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 70})
  void graphsWithoutPathsHaveDefinedResults(int nodes) {
    long[][] loops = new long[nodes][];
    Arrays.setAll(loops, node -> new long[] {node});
    for (Graph graph : List.of(Graphs.of(new long[nodes][0]), Graphs.of(loops))) {
      NeighbourhoodFunction function = ExactDistances.of(graph).run().function();
      assertEquals(function, HyperBall.of(graph).run().function());
      assertArrayEquals(new long[] {nodes}, function.toLongs());
      assertArrayEquals(new double[] {1}, function.cumulativeDistribution());
      assertArrayEquals(new double[] {1}, function.probabilityMass());
      assertEquals(0, function.averageDistance());
      assertEquals(0, function.effectiveDiameter());
      assertEquals(0, function.spid());
      assertEquals(nodes < 2 ? 0 : Double.POSITIVE_INFINITY, function.medianDistance());
      assertEquals(nodes < 2 ? 0 : Double.POSITIVE_INFINITY, function.harmonicDiameter());
    }
  }

  @Test
  void keepsLargeCountsAndRefusesWhatIsNoFunction() {
    long[] pairs = {3_000_000_000L, (1L << 62) + 1};
    assertArrayEquals(pairs, NeighbourhoodFunction.of(pairs).toLongs());
    for (double[] bad : new double[][] {{}, {-1}, {3, 2}, {0, 1}, {2, Double.NaN}}) {
      assertThrows(IllegalArgumentException.class, () -> NeighbourhoodFunction.ofEstimates(bad));
    }
    for (double bad : new double[] {-0.1, 1.1, Double.NaN}) {
      assertThrows(
          IllegalArgumentException.class,
          () -> NeighbourhoodFunction.of(2, 3).effectiveDiameter(bad));
    }
    Distances plain = ExactDistances.of(Graphs.of(new long[1][0])).run();
    assertThrows(IllegalStateException.class, () -> plain.harmonicCentrality(0));
  }

  static double[] centralities(Distances distances) {
    return LongStream.range(0, distances.function().numNodes())
        .mapToDouble(distances::harmonicCentrality)
        .toArray();
  }
}
