package dev.bitloom.graph.distance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HyperBallTest {
  private static final int SEEDS = 200;

  @ParameterizedTest
  @ValueSource(ints = {16, 64, 256})
  @Exhaustive(except = 1)
  void staysWithinItsErrorOnHarvard500(int registers) throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph("harvard500"))) {
      assertWithinError(graph, registers);
    }
  }

  /** In a dense graph all counters soon hold one set, so their errors do not cancel. */
  @ParameterizedTest
  @ValueSource(ints = {16, 32, 128, 1024})
  @Exhaustive(except = 1)
  void staysWithinItsErrorWhenAllCountersAgree(int registers) {
    long[][] wheel = new long[2000][];
    Arrays.fill(wheel, new long[] {0});
    wheel[0] = LongStream.range(1, wheel.length).toArray();
    assertWithinError(Graphs.of(wheel), registers);
  }

  private static void assertWithinError(Graph graph, int registers) {
    assertWithinError(graph, registers, Long.MAX_VALUE);
  }

  private static void assertWithinError(Graph graph, int registers, long memory) {
    Distances exact = ExactDistances.of(graph).centralities(true).run();
    double[] expected = exact.function().toDoubles();
    double[] centralities = ExactDistancesTest.centralities(exact);
    double[] sums = new double[expected.length];
    double[] squares = new double[expected.length];
    double centralitySquares = 0;
    double stated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Distances estimate =
          HyperBall.of(graph)
              .registers(registers)
              .memory(memory)
              .seed(seed)
              .threads(1)
              .centralities(true)
              .run();
      stated = estimate.relativeStandardError();
      double[] values = estimate.function().toDoubles();
      assertTrue(values.length <= expected.length);
      for (int t = 0; t < expected.length; t++) {
        double error = values[Math.min(t, values.length - 1)] / expected[t] - 1;
        sums[t] += error;
        squares[t] += error * error;
      }
      for (int node = 0; node < centralities.length; node++) {
        double found = estimate.harmonicCentrality(node);
        double error = centralities[node] == 0 ? found : found / centralities[node] - 1;
        centralitySquares += error * error / centralities.length;
      }
    }
    assertEquals(1.04 / Math.sqrt(registers), stated, 0.07 * stated);
    // Three standard errors of a deviation, and of a mean, that are measured on this many seeds.
    double bound = stated * (1 + 3 / Math.sqrt(2.0 * SEEDS));
    for (int t = 0; t < expected.length; t++) {
      assertEquals(0, Math.sqrt(squares[t] / SEEDS), bound, "error at " + t);
      assertEquals(0, sums[t] / SEEDS, 3 * stated / Math.sqrt(SEEDS), "bias at " + t);
    }
    assertEquals(0, Math.sqrt(centralitySquares / SEEDS), bound, "error of the centralities");
  }

  /** The memory holds counters of 16 or 64 registers, in place of 256. */
  @ParameterizedTest
  @ValueSource(ints = {16, 64})
  @Exhaustive
  void slicesKeepTheError(int fitting) {
    long[][] wheel = new long[2000][];
    Arrays.fill(wheel, new long[] {0});
    wheel[0] = LongStream.range(1, wheel.length).toArray();
    assertWithinError(Graphs.of(wheel), 256, wheel.length * (2L * fitting + 17));
    assertWithinError(Graphs.of(Plain.graph(1, 300)), 256, 300 * (2L * fitting + 17));
    assertEquals(fitting, Slices.of(2000, 256, 2000 * (2L * fitting + 9)).registers());
  }

  @Test
  void closenessAndReachAreThoseOfAPlainVisit() {
    long[][] lists = Plain.graph(4, 200);
    long[][] from =
        LongStream.range(0, lists.length)
            .mapToObj(root -> Plain.distances(lists, root))
            .toArray(long[][]::new);
    Distances exact = ExactDistances.of(Graphs.of(lists)).closeness(true).run();
    Distances estimate =
        HyperBall.of(Graphs.of(lists)).registers(16_384).memory(1 << 20).closeness(true).run();
    for (int node = 0; node < lists.length; node++) {
      int target = node;
      long[] to =
          Arrays.stream(from)
              .mapToLong(row -> row[target])
              .filter(distance -> distance >= 0)
              .toArray();
      double closeness = to.length == 1 ? 0 : 1.0 / Arrays.stream(to).sum();
      assertEquals(to.length, exact.reachable(node));
      assertEquals(closeness, exact.closeness(node));
      assertEquals(to.length, estimate.reachable(node), 0.04 * to.length);
      assertEquals(closeness, estimate.closeness(node), 0.04 * closeness);
    }
    assertThrows(IllegalStateException.class, () -> exact.harmonicCentrality(0));
  }

  @Test
  void distancesRunToTheNode() {
    Graph path = Graphs.of(new long[][] {{1}, {2}, {3}, {}});
    double[] expected = {0, 1, 1.5, 1 + 1 / 2.0 + 1 / 3.0};
    Distances estimate =
        HyperBall.of(path).registers(HyperBall.MAX_REGISTERS).centralities(true).run();
    assertArrayEquals(expected, ExactDistancesTest.centralities(estimate), 1e-3);
    Distances exact = ExactDistances.of(path).centralities(true).run();
    assertArrayEquals(expected, ExactDistancesTest.centralities(exact), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4})
  @Exhaustive(except = 1)
  void dependsOnTheSeedButNotOnTheThreads(int seed) {
    HyperBall job =
        HyperBall.of(Graphs.of(Plain.graph(seed, 20_000))).registers(32).centralities(true);
    Distances first = job.threads(1).run();
    for (int threads : new int[] {2, 5}) {
      Distances other = job.threads(threads).run();
      assertEquals(first.function(), other.function());
      assertArrayEquals(
          ExactDistancesTest.centralities(first), ExactDistancesTest.centralities(other));
    }
    assertNotEquals(first.function(), job.seed(1).run().function());
  }

  @Test
  void readsNoListOfAnUnchangedCounter() {
    AtomicLong reads = new AtomicLong();
    Graph shortPathAmongManyNodes =
        Plain.computed(
            5000,
            20,
            node -> {
              reads.incrementAndGet();
              return node < 20 ? new long[] {node + 1} : new long[0];
            });
    Distances distances = HyperBall.of(shortPathAmongManyNodes).run();
    assertTrue(distances.function().maxDistance() >= 18);
    // One scan weighs the nodes and one is the first round; later rounds read only the path.
    assertTrue(reads.get() <= 2 * 5000 + 20 * 21 / 2, reads + " reads");
  }

  @Test
  void choosesRegistersByTheNodesAndRefusesOddOnes() {
    long[] nodes = {0, 100_000, 325_557, 1L << 40};
    int[] registers = {1024, 1024, 256, 64};
    for (int i = 0; i < nodes.length; i++) {
      assertEquals(
          registers[i], HyperBall.of(Plain.computed(nodes[i], 0, x -> new long[0])).registers());
    }
    HyperBall job = HyperBall.of(Graphs.of(new long[0][]));
    for (int bad : new int[] {Integer.MIN_VALUE, 0, 8, 100, 65536}) {
      assertThrows(IllegalArgumentException.class, () -> job.registers(bad));
    }
    assertThrows(IllegalArgumentException.class, () -> job.threads(0));
  }
}
