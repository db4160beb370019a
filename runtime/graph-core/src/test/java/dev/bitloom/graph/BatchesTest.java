package dev.bitloom.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.format.StoredBatches;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesTest {
  @TempDir Path dir;

  private BvGraph store(long[][] lists, BvOptions options, BvFamily... families)
      throws IOException {
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), options.withOverwrite(true));
    return BvGraph.open(dir.resolve("g"), families);
  }

  /** Puts runs of long lists, which refer to each other and to short ones, among ordinary lists. */
  private static long[][] withGiants(Random random, int nodes) {
    long[][] lists = Graphs.random(random, nodes);
    for (int run = 0; run < 6; run++) {
      long[] giant =
          random
              .longs(List.of(1_000, 5_000, 9_000, 60_000).get(random.nextInt(4)), 0, nodes)
              .sorted()
              .distinct()
              .toArray();
      for (int node = random.nextInt(nodes), left = 1 + random.nextInt(9);
          node < nodes && left > 0;
          node += 1 + random.nextInt(3), left--) {
        double kept = random.nextInt(3) == 0 ? 0.001 : 0.999;
        lists[node] =
            Arrays.stream(giant).filter(successor -> random.nextDouble() < kept).toArray();
      }
    }
    return lists;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  @Exhaustive(except = 1)
  void anyRangeOfAnyGraphHasTheListsOfTheCursor(int seed) throws IOException {
    Random random = new Random(seed * 100_003L);
    long[][] lists = withGiants(random, 40_000);
    BvOptions options =
        BvOptions.DEFAULT
            .withWindowSize(List.of(0, 1, 7, 7, 16, 70).get(seed - 1))
            .withMaxRefCount(seed % 3 == 0 ? BvOptions.UNBOUNDED : 3)
            .withMinIntervalLength(seed % 5)
            .withEndianness(Endianness.values()[seed % 2]);
    for (Graph graph :
        List.of(
            store(lists, options),
            BvGraph.open(dir.resolve("g"), new GeneralFamily(BvCodeSet.DEFAULT)),
            Graphs.of(lists))) {
      Graphs.assertBatches(lists, graph.batches(), 0, lists.length);
      for (int round = 0; round < 10; round++) {
        int from = random.nextInt(lists.length);
        int to = Math.min(lists.length, from + random.nextInt(2000));
        Graphs.assertBatches(lists, graph.batches(from, to), from, to);
      }
      for (BatchCursor batch = graph.batches(); batch.next(); ) {
        assertTrue(
            batch.nodes() == 1 || batch.starts()[batch.nodes()] - batch.starts()[0] <= 1 << 15);
      }
    }
  }

  @Test
  void aWindowWiderThanTheHistoryIsServedByTheCursor() throws IOException {
    long[][] lists = new long[8_000][];
    Arrays.setAll(
        lists,
        node ->
            node % 7 == 0
                ? new Random(node % 2_800 * 100_003L)
                    .longs(12, 0, lists.length)
                    .sorted()
                    .distinct()
                    .toArray()
                : new long[0]);
    BvOptions options =
        BvOptions.DEFAULT
            .withWindowSize(3_000)
            .withCodes(BvCodeSet.DEFAULT.with(BvField.REFERENCES, BuiltInCodes.GAMMA));
    Graphs.assertSame(lists, store(lists, options));
    Graphs.assertSame(lists, store(lists, BvOptions.DEFAULT.withWindowSize(3_000)));
  }

  @Test
  void aScanFromTheStartNeedsNoOffsets() throws IOException {
    long[][] lists = withGiants(new Random(7), 20_000);
    store(lists, BvOptions.DEFAULT);
    Files.delete(dir.resolve("g.index"));
    Files.write(dir.resolve("g.offsets"), new byte[] {-1});
    Graphs.assertBatches(lists, BvGraph.open(dir.resolve("g")).batches(), 0, lists.length);
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void theGeneratedDecoderTakesAllOrdinaryRecords(Layout layout) throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 5_000);
    BatchCursor batch = store(lists, BvOptions.DEFAULT.withLayout(layout)).batches();
    int references = 0;
    while (batch.next()) {
      for (int i = 0; i < batch.nodes(); i++) {
        // For a record that the cursor has read, this would fail to move to that bit.
        references += Integer.signum(((StoredBatches) batch).reference(i, -1));
      }
    }
    assertTrue(references > 0);
  }

  @Test
  void tooManyArcsAreReportedAsTheCursorDoesEvenBeforeOtherDamage() throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 300);
    long arcs = store(lists, BvOptions.DEFAULT).numArcs();
    Path properties = dir.resolve("g.properties");
    Files.writeString(
        properties,
        Files.readString(properties).replace("\narcs=" + arcs, "\narcs=" + arcs * 19 / 20));
    byte[] records = Files.readAllBytes(dir.resolve("g.graph"));
    for (int zeros : new int[] {0, 24}) {
      Arrays.fill(records, records.length - zeros, records.length, (byte) 0);
      Files.write(dir.resolve("g.graph"), records);
      BvGraph graph = BvGraph.open(dir.resolve("g"));
      String byCursor = failureOf(graph.cursor()::next);
      assertTrue(byCursor.contains("but the properties say"), byCursor);
      assertEquals(byCursor, failureOf(graph.batches()::next));
    }
  }

  private static String failureOf(BooleanSupplier next) {
    return assertThrows(
            MalformedDataException.class,
            () -> IntStream.iterate(0, i -> next.getAsBoolean(), i -> i + 1).sum())
        .getMessage();
  }

  @Test
  void seekEachAndOutdegreeOfAgreeWithSeeks() throws IOException {
    Random random = new Random(3);
    long[][] lists = new long[100_000][];
    Arrays.setAll(
        lists,
        node -> random.longs(random.nextInt(30), 0, lists.length).sorted().distinct().toArray());
    BvGraph stored = store(lists, BvOptions.DEFAULT);
    assertTrue(stored.bitLength() > 8L << 21, "only a large graph is fetched ahead");
    Files.delete(dir.resolve("g.index"));
    Graph whole = Subgraph.of(stored, NodeSet.matching(lists.length, node -> true));
    for (Graph graph : List.of(stored, BvGraph.open(dir.resolve("g")), whole, Graphs.of(lists))) {
      long[] nodes = random.longs(500, 0, lists.length).toArray();
      nodes[3] = 0;
      nodes[4] = lists.length - 1;
      NodeCursor cursor = graph.cursor();
      List<Integer> seen = new ArrayList<>();
      cursor.seekEach(
          nodes,
          2,
          495,
          i -> {
            seen.add(i);
            assertEquals(lists[(int) nodes[499 - i]].length, cursor.outdegreeOf(nodes[499 - i]));
            assertEquals(nodes[i], cursor.node());
            assertArrayEquals(lists[(int) nodes[i]], Graphs.list(cursor));
          });
      assertEquals(IntStream.range(2, 497).boxed().toList(), seen.stream().sorted().toList());
      assertThrows(
          IndexOutOfBoundsException.class,
          () -> cursor.seekEach(new long[] {1, -1, lists.length}, 0, 3, i -> {}));
      assertThrows(IndexOutOfBoundsException.class, () -> cursor.outdegreeOf(lists.length));
    }
    NodeCursor fresh = stored.cursor();
    assertEquals(lists[77].length, fresh.outdegreeOf(77));
    Graphs.assertScans(lists, fresh, 0, lists.length);
  }
}
