package dev.bitloom.tests.graph;

import static it.unimi.dsi.webgraph.BVGraph.BLOCKS_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.BLOCK_COUNT_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.BLOCK_COUNT_UNARY;
import static it.unimi.dsi.webgraph.BVGraph.OFFSETS_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.OUTDEGREES_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.REFERENCES_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.REFERENCES_GAMMA;
import static it.unimi.dsi.webgraph.BVGraph.RESIDUALS_DELTA;
import static it.unimi.dsi.webgraph.BVGraph.RESIDUALS_GAMMA;
import static it.unimi.dsi.webgraph.BVGraph.RESIDUALS_GOLOMB;
import static it.unimi.dsi.webgraph.BVGraph.RESIDUALS_NIBBLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what WebGraph 3.6.12 writes. */
class WebGraphFilesTest {
  private static final long[] NONE = {};

  @TempDir Path dir;

  static IntStream seeds() {
    return IntStream.range(0, 120);
  }

  private static int pick(Random random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomGraphsReadTheSameEveryWay(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    long[][] lists = Graphs.random(random, 1 + random.nextInt(seed % 10 == 0 ? 6 : 250));
    int residuals =
        pick(random, 0, 0, 0, RESIDUALS_GAMMA, RESIDUALS_DELTA, RESIDUALS_NIBBLE, RESIDUALS_GOLOMB);
    int flags = residuals | pick(random, 0, OFFSETS_DELTA);
    if (seed % 2 == 1) {
      flags |= pick(random, 0, OUTDEGREES_DELTA) | pick(random, 0, BLOCKS_DELTA);
      flags |= pick(random, 0, REFERENCES_GAMMA, REFERENCES_DELTA);
      flags |= pick(random, 0, BLOCK_COUNT_DELTA, BLOCK_COUNT_UNARY);
    }
    Path basename =
        WebGraphPeer.store(
            lists,
            dir.resolve("g"),
            pick(random, 0, 1, 2, 7, 8, 16, 300),
            pick(random, 0, 1, 3, Integer.MAX_VALUE),
            pick(random, 0, 1, 2, 3, 4, 9),
            residuals == RESIDUALS_GOLOMB ? 3 : 1 + random.nextInt(8),
            flags);
    assertReadsEveryWay(lists, basename);
  }

  private static void assertReadsEveryWay(long[][] lists, Path basename) throws IOException {
    Path offsets = Path.of(basename + ".offsets");
    byte[] theirs = Files.readAllBytes(offsets);
    try (BvGraph graph = BvGraph.open(basename)) {
      Graphs.assertSame(lists, graph);
      for (int from = 0; from <= lists.length; from++) {
        Graphs.assertScans(lists, graph.cursor(from, lists.length), from, lists.length);
      }
      NodeCursor cursor = graph.cursor();
      for (int node = lists.length - 1; node >= 0; node -= 5) {
        cursor.seek(node);
        Graphs.assertScans(lists, cursor, node + 1, lists.length);
      }
    }
    Files.delete(offsets);
    try (BvGraph graph = BvGraph.open(basename)) {
      Graphs.assertSame(lists, graph);
      assertFalse(Files.exists(offsets), "reading must write nothing");
      graph.writeOffsets(Progress.NONE);
    }
    assertArrayEquals(Arrays.copyOf(theirs, (theirs.length + 7) & ~7), Files.readAllBytes(offsets));
  }

  @Test
  void degenerateGraphs() throws IOException {
    long[][][] graphs = {{}, {NONE}, {NONE, NONE, NONE}, {{0}}, {{0}, {1}, {0, 1, 2}}};
    for (int i = 0; i < graphs.length; i++) {
      assertReadsEveryWay(graphs[i], WebGraphPeer.store(graphs[i], dir.resolve("g" + i)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, OUTDEGREES_DELTA})
  @Exhaustive
  void aNodeWithMillionsOfSuccessors(int flags) throws IOException {
    long[][] lists = new long[3_500_000][];
    Arrays.fill(lists, NONE);
    Random random = new Random(1);
    lists[5] = LongStream.range(0, lists.length).filter(x -> random.nextInt(10) < 6).toArray();
    lists[6] = LongStream.range(0, lists.length).filter(x -> x % 2 == 0).toArray();
    lists[7] = Arrays.stream(lists[5]).filter(x -> x % 1000 != 0).toArray();
    assertTrue(lists[5].length > 2_000_000);
    try (BvGraph graph =
        BvGraph.open(WebGraphPeer.store(lists, dir.resolve("g"), 7, 3, 4, 3, flags))) {
      assertEquals(flags == 0, graph.isSpecialised());
      Graphs.assertScans(lists, graph.cursor(), 0, lists.length);
      Graphs.assertScans(lists, graph.cursor(7, 9), 7, 9);
    }
  }

  @Test
  @Exhaustive
  void chainsOfAnyLengthNeedNoStack() throws IOException {
    long[][] lists = new long[300_000][];
    Random random = new Random(2);
    long[][] kinds = {{3, 50, 700, 9000}, {8, 90, 1100, 12000}, {20, 200, 2000, 20000}};
    for (int node = 0; node < lists.length; node++) {
      lists[node] = kinds[node % 5 == 0 ? 0 : 1 + random.nextInt(2)];
    }
    Path basename = WebGraphPeer.store(lists, dir.resolve("g"), 64, Integer.MAX_VALUE, 4, 3, 0);
    try (BvGraph graph = BvGraph.open(basename)) {
      assertEquals(Integer.MAX_VALUE, graph.maxRefCount());
      Graphs.assertScans(lists, graph.cursor(200_000, lists.length), 200_000, lists.length);
    }
  }

  @Test
  void cursorsOnSeveralThreadsShareOneGraph() throws IOException {
    long[][] lists = Graphs.random(new Random(3), 20_000);
    try (BvGraph graph = BvGraph.open(WebGraphPeer.store(lists, dir.resolve("g")))) {
      IntStream.range(0, 40)
          .parallel()
          .map(part -> part * 500)
          .forEach(
              from -> Graphs.assertScans(lists, graph.cursor(from, from + 500), from, from + 500));
    }
  }
}
