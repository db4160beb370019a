package dev.bitloom.graph.rank;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.law.rank.PageRankParallelGaussSeidel;
import it.unimi.dsi.law.rank.SpectralRanking;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.helpers.NOPLogger;

class PageRankTest {
  private static double[] scores(Scores found, int nodes) {
    return LongStream.range(0, nodes).mapToDouble(found::of).toArray();
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> Math.abs(one[i] - other[i])).sum();
  }

  private static long[][] transposed(long[][] lists) {
    ImmutableGraph reversed = Transform.transpose(WebGraphPeer.view(lists));
    return IntStream.range(0, lists.length)
        .mapToObj(
            node ->
                Arrays.stream(reversed.successorArray(node), 0, reversed.outdegree(node))
                    .asLongStream()
                    .toArray())
        .toArray(long[][]::new);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  @Exhaustive(except = {4, 5, 6, 7, 8})
  void bothMethodsAreWithinTheirBoundOfLaw(int seed) throws IOException {
    Random random = new Random(seed);
    int nodes = seed < 3 ? 70_000 : 1 + random.nextInt(400);
    long[][] lists = Plain.graph(seed, nodes);
    long[][] reversed = transposed(lists);
    double alpha = seed % 4 == 3 ? random.nextDouble() * 0.95 : 0.85;
    double[] weights =
        IntStream.range(0, nodes)
            .mapToDouble(
                node ->
                    seed % 2 == 0 || node == 0 ? 3 : random.nextInt(4) / 3 * random.nextDouble())
            .toArray();
    double total = Arrays.stream(weights).sum();
    for (PageRank.Dangling rule : PageRank.Dangling.values()) {
      PageRankParallelGaussSeidel law =
          new PageRankParallelGaussSeidel(WebGraphPeer.view(reversed), 1, NOPLogger.NOP_LOGGER);
      law.alpha = alpha;
      law.preference =
          DoubleArrayList.wrap(Arrays.stream(weights).map(weight -> weight / total).toArray());
      law.stronglyPreferential = rule == PageRank.Dangling.PREFERENCE;
      law.stepUntil(new SpectralRanking.NormStoppingCriterion(1e-12));
      double tolerance = Math.pow(10, -1 - random.nextInt(8));
      PageRank job =
          PageRank.of(Graphs.of(lists)).alpha(alpha).dangling(rule).tolerance(tolerance).threads(3);
      if (seed % 2 == 1) {
        job.preference(node -> weights[(int) node]);
      }
      for (Scores found : List.of(job.run(), job.transpose(Graphs.of(reversed)).run())) {
        assertTrue(found.errorBound() <= tolerance);
        assertEquals(0, distance(law.rank, scores(found, nodes)), found.errorBound() + 2e-12);
        assertEquals(1, Arrays.stream(scores(found, nodes)).sum(), 1e-12);
      }
    }
  }

  @Test
  void fromTheGraphAloneTheThreadsChangeNoBit() {
    PageRank job = PageRank.of(Graphs.of(Plain.graph(1, 150_000))).tolerance(0.01);
    assertArrayEquals(scores(job.threads(1).run(), 150_000), scores(job.threads(4).run(), 150_000));
  }

  @ParameterizedTest
  @CsvSource({"cnr-2000, 0.0177719, 1e-7, 60595", "cit-hepph, 0.00351499, 1e-8, -1"})
  @Exhaustive
  void realGraphsHaveTheirKnownTops(String name, double score, double precision, long node)
      throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph(name))) {
      Scores found = PageRank.of(graph).tolerance(precision).run();
      assertEquals(score, found.of(found.top(1)[0]), precision);
      assertTrue(node < 0 || found.top(1)[0] == node);
    }
  }

  @Test
  void graphsWithoutNodesOrArcsHaveResults() {
    assertEquals(0, PageRank.of(Graphs.of(new long[0][])).run().top(3).length);
    Graph lone = Graphs.of(new long[4][0]);
    assertArrayEquals(
        new double[] {0.25, 0.25, 0.25, 0.25}, scores(PageRank.of(lone).run(), 4), 1e-15);
    assertArrayEquals(
        new double[] {0, 1 / 6.0, 2 / 6.0, 3 / 6.0},
        scores(PageRank.of(lone).transpose(lone).alpha(0).preference(node -> node).run(), 4),
        1e-15);
  }

  @Test
  void aToleranceThatRoundingForbidsEndsWithAWarning() {
    List<String> warnings = new ArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void advance(long amount) {}

          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    long[][] lists = Plain.graph(3, 300);
    PageRank job = PageRank.of(Graphs.of(lists)).tolerance(1e-300).progress(listener);
    assertEquals(0, job.run().errorBound(), 1e-12);
    assertEquals(0, job.transpose(Graphs.of(transposed(lists))).run().errorBound(), 1e-12);
    assertEquals(2, warnings.size());
  }

  @Test
  void aNodeWithManyPredecessorsKeepsTheRoundingSmall() {
    long[][] star = new long[5000][];
    Arrays.fill(star, new long[] {0});
    Scores found =
        PageRank.of(Graphs.of(star))
            .transpose(Graphs.of(transposed(star)))
            .alpha(0.95)
            .tolerance(1e-10)
            .run();
    assertTrue(found.errorBound() <= 1e-10, "" + found.errorBound());
    assertEquals(0.95 + 0.05 / star.length, found.of(0), 1e-10);
  }

  @Test
  void refusesWhatIsNoPreferenceOrNoTranspose() {
    Graph ring = Graphs.of(new long[][] {{1}, {2}, {0}});
    for (PageRank job :
        List.of(
            PageRank.of(ring).transpose(ring),
            PageRank.of(ring).preference(node -> 0),
            PageRank.of(ring).preference(node -> 1 - node),
            PageRank.of(ring).preference(node -> Double.NaN))) {
      assertThrows(IllegalArgumentException.class, job::run);
    }
    assertThrows(IllegalArgumentException.class, () -> PageRank.of(ring).alpha(1));
  }

  @Test
  void theTableIsSortedInLittleMemory(@TempDir Path scratch) throws IOException {
    int nodes = 40_000;
    Random random = new Random(15);
    double[] first = random.doubles(nodes).map(value -> Math.floor(value * 900) * 1e9).toArray();
    double[] second =
        random.doubles(nodes).map(value -> Math.floor(value * 9000) * 1e-30).toArray();
    List<Integer> byFirst =
        IntStream.range(0, nodes)
            .boxed()
            .sorted(Comparator.comparing(node -> -first[node]))
            .toList();
    List<Integer> bySecond =
        IntStream.range(0, nodes)
            .boxed()
            .sorted(Comparator.comparing(node -> -second[node]))
            .toList();
    AtomicLong rows = new AtomicLong();
    Ranking.join(
        nodes,
        node -> first[(int) node],
        node -> second[(int) node],
        BuildOptions.DEFAULT.withMemory(1).withTempDir(scratch),
        (node, place, other) -> {
          assertEquals(rows.incrementAndGet(), place);
          assertEquals(node, (long) byFirst.get((int) place - 1));
          assertEquals(node, (long) bySecond.get((int) other - 1));
        });
    assertEquals(nodes, rows.get());
  }
}
