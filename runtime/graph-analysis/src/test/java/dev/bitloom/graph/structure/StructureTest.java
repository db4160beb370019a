package dev.bitloom.graph.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.array.Ids;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.ConnectedComponents;
import it.unimi.dsi.webgraph.algo.StronglyConnectedComponents;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
  /** Renumbers components by falling size and then by their least nodes. */
  private static long[] numbered(int[] labels) {
    Map<Integer, List<Integer>> members =
        IntStream.range(0, labels.length)
            .boxed()
            .collect(Collectors.groupingBy(node -> labels[node]));
    List<List<Integer>> sorted =
        members.values().stream()
            .sorted(
                Comparator.<List<Integer>>comparingInt(list -> -list.size())
                    .thenComparing(list -> list.get(0)))
            .toList();
    long[] numbers = new long[labels.length];
    IntStream.range(0, sorted.size())
        .forEach(i -> sorted.get(i).forEach(node -> numbers[node] = i));
    return numbers;
  }

  private static void assertComponents(int[] labels, Components found) {
    long[] expected = numbered(labels);
    assertArrayEquals(expected, LongStream.range(0, labels.length).map(found::of).toArray());
    long[] sizes = new long[(int) Arrays.stream(expected).distinct().count()];
    Arrays.stream(expected).forEach(number -> sizes[(int) number]++);
    assertArrayEquals(sizes, LongStream.range(0, found.count()).map(found::size).toArray());
    assertEquals(
        Arrays.stream(sizes)
            .boxed()
            .collect(Collectors.groupingBy(size -> size, Collectors.counting())),
        found.sizeDistribution());
  }

  @Test
  void seededGraphsAgreeWithWebGraph() {
    for (int seed = Exhaustive.ON ? 0 : 500; seed < 600; seed++) {
      Random random = new Random(seed);
      int nodes = seed < 3 ? 100_000 : 1 + random.nextInt(40);
      // Dense graphs fill the search's stack.
      long[][] lists =
          seed % 2 == 0 || seed < 3
              ? Plain.graph(seed, nodes)
              : Stream.generate(
                      () ->
                          random
                              .longs(random.nextInt(3) * random.nextInt(9), 0, nodes)
                              .distinct()
                              .sorted()
                              .toArray())
                  .limit(nodes)
                  .toArray(long[][]::new);
      ImmutableGraph theirs = WebGraphPeer.view(lists);
      assertComponents(
          StronglyConnectedComponents.compute(theirs, false, null).component,
          StrongComponents.of(Graphs.of(lists)).run());
      if (seed < 100) {
        ImmutableGraph symmetric =
            new ArrayListMutableGraph(Transform.symmetrize(theirs)).immutableView();
        assertComponents(
            ConnectedComponents.compute(symmetric, 1, null).component,
            WeakComponents.of(Graphs.of(lists)).threads(4).run());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"cnr-2000, 100977, 112023, 1", "cit-hepph, 21608, 12711, 61"})
  @Exhaustive
  void realGraphsHaveTheirKnownComponents(String name, long strong, long largest, long weak)
      throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph(name))) {
      Components found = StrongComponents.of(graph).run();
      assertEquals(strong, found.count());
      assertEquals(largest, found.largest().size());
      assertEquals(weak, WeakComponents.of(graph).threads(2).run().count());
    }
  }

  @Test
  void longPathsAndWideStarsNeedNoRecursionAndOneReadingOfEachList() {
    int nodes = 1_000_000;
    AtomicLong reads = new AtomicLong();
    Graph star =
        Plain.computed(
            nodes,
            2L * nodes - 2,
            node ->
                reads.incrementAndGet() > 0 && node == 0
                    ? LongStream.range(1, nodes).toArray()
                    : new long[] {0});
    assertEquals(1, StrongComponents.of(star).run().count());
    assertEquals(nodes, reads.get());
    assertEquals(
        1,
        StrongComponents.of(Plain.computed(nodes, nodes, node -> new long[] {(node + 1) % nodes}))
            .run()
            .count());
    Graph path = Plain.computed(nodes, nodes, node -> new long[] {Math.min(nodes - 1, node + 1)});
    assertEquals(nodes, StrongComponents.of(path).run().count());
    assertEquals(1, WeakComponents.of(path).threads(3).run().count());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void degreesAreThoseOfAPlainCount(int seed) {
    long[][] lists = Plain.graph(seed, 90_000);
    long[] in = new long[lists.length];
    Arrays.stream(lists).flatMapToLong(Arrays::stream).forEach(target -> in[(int) target]++);
    Degrees degrees = DegreeCount.of(Graphs.of(lists)).threads(3).run();
    assertArrayEquals(in, LongStream.range(0, lists.length).map(degrees::indegree).toArray());
    assertEquals(
        Arrays.stream(in)
            .boxed()
            .collect(Collectors.groupingBy(degree -> degree, Collectors.counting())),
        degrees.indegreeDistribution());
    assertEquals(
        Arrays.stream(lists)
            .collect(Collectors.groupingBy(list -> (long) list.length, Collectors.counting())),
        degrees.outdegreeDistribution());
    assertEquals(
        IntStream.range(0, lists.length)
            .filter(node -> Arrays.binarySearch(lists[node], node) >= 0)
            .count(),
        degrees.loops());
    assertEquals(
        IntStream.range(0, lists.length).filter(node -> in[node] + lists[node].length == 0).count(),
        degrees.isolated());
  }

  @Test
  void idsOfEitherWidthHoldTheirLargestValue() {
    for (long largest : new long[] {(1L << 32) - 1, 1L << 32}) {
      Ids ids = new Ids(20_000, largest);
      ids.set(19_999, largest);
      assertEquals(largest, ids.exchange(19_999, 7, 8));
      assertEquals(largest, ids.exchange(19_999, largest, 9));
      assertEquals(9, ids.get(19_999));
    }
  }
}
