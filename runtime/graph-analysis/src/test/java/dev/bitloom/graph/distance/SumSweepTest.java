package dev.bitloom.graph.distance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.internal.decoded.DecodedLists;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.algo.SumSweepDirectedDiameterRadius;
import it.unimi.dsi.webgraph.algo.SumSweepDirectedDiameterRadius.OutputLevel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumSweepTest {
  /** Returns the arcs reversed, and also as they are if both are wanted. */
  private static long[][] reversed(long[][] lists, boolean both) {
    LongStream.Builder[] into =
        Stream.generate(LongStream::builder).limit(lists.length).toArray(LongStream.Builder[]::new);
    for (int node = 0; node < lists.length; node++) {
      for (long target : lists[node]) {
        into[(int) target].add(node);
        if (both) {
          into[node].add(target);
        }
      }
    }
    return Arrays.stream(into)
        .map(list -> list.build().distinct().sorted().toArray())
        .toArray(long[][]::new);
  }

  /** Returns a graph of one of many shapes; those with short arcs have chains of components. */
  private static long[][] graph(int seed, int nodes) {
    Random random = new Random(seed);
    int back = random.nextInt(5);
    int ahead = 2 + random.nextInt(nodes);
    long[][] lists =
        seed % 2 == 0
            ? Plain.graph(seed, nodes)
            : IntStream.range(0, nodes)
                .mapToObj(
                    node ->
                        random
                            .longs(1 + random.nextInt(3), node - back, node + ahead)
                            .filter(target -> target >= 0 && target < nodes)
                            .distinct()
                            .sorted()
                            .toArray())
                .toArray(long[][]::new);
    return seed % 5 == 0 ? reversed(lists, true) : lists;
  }

  private static int eccentricity(long[][] lists, long node) {
    return (int) Arrays.stream(Plain.distances(lists, node)).max().orElseThrow();
  }

  private static Diameter assertDiameter(long[][] lists) {
    Diameter found = SumSweep.of(Graphs.of(lists)).threads(1).run();
    assertEquals(
        IntStream.range(0, lists.length).map(node -> eccentricity(lists, node)).max().orElseThrow(),
        found.length());
    assertEquals(found.length(), Plain.distances(lists, found.source())[(int) found.target()]);
    return found;
  }

  @Test
  void smallGraphsAgreeWithAVisitFromEveryNode() {
    for (int seed = 0; seed < (Exhaustive.ON ? 30_000 : 400); seed++) {
      assertDiameter(graph(seed, 1 + seed % 59));
    }
    assertEquals(new Diameter(0, -1, -1, 0), SumSweep.of(Graphs.of(new long[0][])).run());
  }

  @Test
  void boundsThatDoNotPayGiveWayToManySourcesOnAnyThreads() {
    int many = 0;
    for (int seed = 0; seed < (Exhaustive.ON ? 400 : 6); seed++) {
      Random random = new Random(seed);
      int degree = 2 + seed % 3;
      long[][] arcs =
          Stream.generate(() -> random.longs(degree, 0, 400).distinct().sorted().toArray())
              .limit(400)
              .toArray(long[][]::new);
      long[][] lists = seed % 2 == 0 ? arcs : reversed(arcs, true);
      Diameter found = assertDiameter(lists);
      many += found.visits() > 128 ? 1 : 0;
      Graph transpose = Graphs.of(reversed(lists, false));
      assertEquals(found, SumSweep.of(Graphs.of(lists)).transpose(transpose).threads(3).run());
    }
    assertTrue(many >= 2, many + " graphs needed many sources");
  }

  @Test
  void manySourcesHaveTheirOwnEccentricities() {
    for (int seed : new int[] {0, 2, 3, 4}) {
      long[][] lists = graph(seed, 500);
      Graph graph = Graphs.of(lists);
      long[] sources = new Random(seed).longs(0, 500).distinct().limit(450).toArray();
      try (Workers workers = new Workers(1)) {
        assertArrayEquals(
            Arrays.stream(sources).mapToInt(node -> eccentricity(lists, node)).toArray(),
            new Eccentricities(graph, 1, workers)
                .of(sources, DecodedLists.of(graph, 0, 1)::successors));
      }
    }
  }

  @Test
  void seededGraphsAgreeWithWebGraph() {
    for (int seed = 0; seed < (Exhaustive.ON ? 200 : 6); seed++) {
      long[][] lists = graph(seed, 60);
      SumSweepDirectedDiameterRadius theirs =
          new SumSweepDirectedDiameterRadius(
              new ArrayListMutableGraph(WebGraphPeer.view(lists)).immutableView(),
              OutputLevel.DIAMETER,
              null,
              null);
      theirs.compute();
      assertEquals(theirs.getDiameter(), SumSweep.of(Graphs.of(lists)).run().length());
    }
  }

  @ParameterizedTest
  @CsvSource({"cnr-2000, 84, 40", "road-ny, 720, 20", "cit-hepph, 49, 1000"})
  @Exhaustive
  void realGraphsTakeFewVisits(String name, long diameter, long mostVisits) throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph(name))) {
      Diameter found = SumSweep.of(graph).run();
      assertEquals(diameter, found.length());
      assertTrue(found.visits() <= mostVisits, found::toString);
    }
  }

  @Test
  void aWrongTransposeAndASmallHeapAreRefused() {
    Graph path = Graphs.of(new long[][] {{1}, {2}, {}});
    assertThrows(IllegalArgumentException.class, SumSweep.of(path).transpose(path)::run);
    Graph huge = Plain.computed(1L << 40, 0, node -> new long[0]);
    assertThrows(NotEnoughHeapException.class, SumSweep.of(huge)::run);
  }

  @Test
  void theLastStageCountsEveryNodeAndCanBeInterrupted() {
    Graph graph = Graphs.of(graph(4, 300));
    AtomicLong left = new AtomicLong();
    class Counting implements Progress {
      boolean interrupts;

      @Override
      public void start(String stage, String unit, long total) {
        left.set(total);
        if (interrupts && stage.equals("bounding distances")) {
          Thread.currentThread().interrupt();
        }
      }

      @Override
      public void advance(long amount) {
        left.addAndGet(-amount);
      }
    }
    Counting progress = new Counting();
    SumSweep job = SumSweep.of(graph).progress(progress);
    job.run();
    assertEquals(0, left.get());
    progress.interrupts = true;
    try {
      assertThrows(CancellationException.class, job::run);
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
