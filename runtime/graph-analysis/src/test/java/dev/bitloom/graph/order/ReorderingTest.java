package dev.bitloom.graph.order;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReorderingTest {
  @TempDir Path dir;

  private BuildOptions options(long memory, int threads) {
    return BuildOptions.DEFAULT
        .withCompression(BvOptions.DEFAULT.withThreads(threads).withOverwrite(true))
        .withMemory(memory)
        .withTempDir(dir);
  }

  private static long[] ids(Reordering order, int nodes) {
    return LongStream.range(0, nodes).map(order::newId).toArray();
  }

  /**
   * Returns groups of 40 nodes that link mostly among themselves, shuffled, and some isolated
   * nodes.
   */
  private static long[][] groups(Random random, int nodes) {
    int[] ids = IntArrays.shuffle(IntStream.range(0, nodes).toArray(), random);
    long[][] lists = new long[nodes][0];
    for (int node = 0; node < nodes / 50 * 40; node++) {
      int first = node - node % 40;
      lists[ids[node]] =
          IntStream.concat(
                  random.ints(12, first, first + 40),
                  random.ints(random.nextInt(8) / 7, 0, nodes / 2))
              .mapToLong(id -> ids[id])
              .distinct()
              .sorted()
              .toArray();
    }
    return lists;
  }

  @Test
  @Exhaustive
  void findsHiddenGroupsWhateverTheThreadsAndTheMemory() throws IOException {
    int nodes = 6000;
    Graph graph = Graphs.of(groups(new Random(16), nodes));
    Reordering order = OrderSearch.of(graph).options(options(1 << 28, 1)).run();
    assertTrue(
        order.bitsAfter() < 0.45 * order.bitsBefore(),
        order.bitsAfter() + " of " + order.bitsBefore());
    assertEquals(
        order.bitsAfter(),
        Transforms.permute(graph, order::newId, dir.resolve("g"), options(1 << 20, 1)).bits());
    assertArrayEquals(
        ids(order, nodes), ids(OrderSearch.of(graph).options(options(1 << 28, 5)).run(), nodes));
    assertArrayEquals(
        ids(order, nodes), ids(OrderSearch.of(graph).options(options(1 << 17, 3)).run(), nodes));
    assertFalse(
        Arrays.equals(
            ids(order, nodes),
            ids(OrderSearch.of(graph).seed(1).options(options(1 << 28, 2)).run(), nodes)));
    try (Stream<Path> left = Files.list(dir)) {
      assertEquals(
          List.of(), left.filter(file -> !file.getFileName().toString().startsWith("g.")).toList());
    }
  }

  @Test
  @Exhaustive
  void noSeededGraphGrows() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      int nodes = seed < 10 ? seed : new Random(seed).nextInt(600);
      Graph graph = Graphs.of(Plain.graph(seed, nodes));
      BuildOptions options = options(seed % 2 == 0 ? 1 : 1 << 20, 1 + seed % 3);
      Reordering order = OrderSearch.of(graph).seed(seed).options(options).run();
      long given = BvCompressor.compress(graph, dir.resolve("g"), options.compression()).bits();
      long found = Transforms.permute(graph, order::newId, dir.resolve("g"), options).bits();
      assertEquals(given, order.bitsBefore());
      assertEquals(found, order.bitsAfter());
      assertTrue(order.isGiven() ? found == given : found < given);
    }
  }

  @Test
  void aPathInOrderAndAStarAreKept() throws IOException {
    int nodes = 20_000;
    assertTrue(
        OrderSearch.of(
                Plain.computed(
                    nodes, nodes - 1, node -> node == 0 ? new long[0] : new long[] {node - 1}))
            .options(options(1 << 24, 2))
            .run()
            .isGiven());
    assertTrue(
        OrderSearch.of(
                Plain.computed(
                    nodes,
                    nodes,
                    node -> node == 0 ? LongStream.range(0, nodes).toArray() : new long[0]))
            .options(options(1 << 16, 2))
            .run()
            .isGiven());
  }

  @Test
  @Exhaustive
  void aCitationGraphReachesItsTarget() throws IOException {
    try (BvGraph graph = BvGraph.open(Shared.graph("cit-hepph"))) {
      assertTrue(
          OrderSearch.of(graph).options(options(1 << 28, 2)).run().bitsAfter()
              < 7.33 * graph.numArcs());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"visiting", "bisecting", "turning", "chaining"})
  void anInterruptInAnyStageEndsItAndLeavesNothing(String when) throws IOException {
    Thread caller = Thread.currentThread();
    Progress progress =
        new Progress() {
          @Override
          public void start(String stage, String unit, long total) {
            if (stage.startsWith(when)) {
              caller.interrupt();
            }
          }

          @Override
          public void advance(long amount) {}
        };
    BuildOptions options =
        options(1 << 12, 2)
            .withCompression(BvOptions.DEFAULT.withThreads(2).withProgress(progress));
    try {
      assertThrows(
          CancellationException.class,
          () -> OrderSearch.of(Graphs.of(groups(new Random(1), 500))).options(options).run());
    } finally {
      assertTrue(Thread.interrupted());
    }
    try (Stream<Path> left = Files.list(dir)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void theMedianPartsAnyKeys() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      long[] keys = random.longs(random.nextInt(200), -1L << 62, 1L << 62).toArray();
      long[] sorted = Arrays.stream(keys).sorted().toArray();
      int count = random.nextInt(keys.length + 1);
      Median.partition(keys, count);
      Arrays.sort(keys, 0, count);
      Arrays.sort(keys, count, keys.length);
      assertArrayEquals(sorted, keys);
    }
  }
}
