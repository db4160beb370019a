package dev.bitloom.graph.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
  @TempDir Path directory;

  @Test
  void setsRankAndSelectAtEveryDensity() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      long universe = trial % 2 == 0 ? 1 + random.nextInt(300) : 1L << random.nextInt(1, 62);
      long[] given = random.longs(trial % 10 == 1 ? 0 : random.nextInt(900), 0, universe).toArray();
      long[] sorted = Arrays.stream(given).distinct().sorted().toArray();
      NodeSet set = NodeSet.of(universe, given);
      assertArrayEquals(sorted, LongStream.range(0, set.size()).map(set::select).toArray());
      assertEquals(sorted.length, set.rank(universe));
      for (long node :
          LongStream.concat(Arrays.stream(sorted), random.longs(100, 0, universe)).toArray()) {
        int at = Arrays.binarySearch(sorted, node);
        assertEquals(at >= 0, set.contains(node));
        assertEquals(at >= 0 ? at : ~at, set.rank(node));
      }
    }
  }

  @Test
  void setsRefuseWhatIsNotInThem() {
    assertThrows(IndexOutOfBoundsException.class, () -> NodeSet.of(3, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> NodeSet.of(3, -1));
    assertThrows(IndexOutOfBoundsException.class, () -> NodeSet.of(3, 1).select(1));
    assertThrows(IndexOutOfBoundsException.class, () -> NodeSet.of(3, 1).rank(4));
    AtomicLong asked = new AtomicLong();
    assertThrows(
        IllegalArgumentException.class, () -> NodeSet.matching(9, x -> asked.addAndGet(1) < 5));
    assertThrows(
        IllegalArgumentException.class,
        () -> Subgraph.of(Graphs.of(new long[2][0]), NodeSet.of(3, 1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.5, 0.9, 1})
  void aSubgraphHasTheArcsBetweenItsNodes(double density) throws IOException {
    long[][] lists = Plain.graph(3, 1500);
    Random random = new Random(3);
    long[] kept =
        LongStream.range(0, lists.length).filter(x -> random.nextDouble() < density).toArray();
    long[][] expected = new long[kept.length][];
    Arrays.setAll(
        expected,
        i ->
            Arrays.stream(lists[(int) kept[i]])
                .map(next -> Arrays.binarySearch(kept, next))
                .filter(rank -> rank >= 0)
                .toArray());
    try (BvGraph graph = BvGraph.open(WebGraphPeer.store(lists, directory.resolve("g")))) {
      Subgraph view =
          Subgraph.of(
              graph, NodeSet.matching(lists.length, x -> Arrays.binarySearch(kept, x) >= 0));
      Graphs.assertSame(expected, view);
      NodeCursor range = view.cursor(kept.length / 3, kept.length / 2);
      Graphs.assertScans(expected, range, kept.length / 3, kept.length / 2);
      assertEquals(-1, range.node());
      assertEquals(0, range.outdegree());
      assertThrows(IndexOutOfBoundsException.class, () -> range.seek(kept.length));
      assertEquals(
          ExactDistances.of(Graphs.of(expected)).run().function(),
          ExactDistances.of(view).run().function());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 300, 1000, 9000})
  void rangesHaveEqualWeights(int nodes) {
    long[][] lists = Plain.graph(nodes, nodes);
    // The first tenth of the nodes gets most of the arcs.
    Arrays.fill(lists, 0, nodes / 10, LongStream.range(0, Math.min(nodes, 200)).toArray());
    ArcRanges ranges = ArcRanges.of(Graphs.of(lists), Progress.NONE);
    long[] before = new long[nodes + 1];
    Arrays.setAll(before, x -> x == 0 ? 0 : before[x - 1] + lists[x - 1].length);
    assertArrayEquals(before, LongStream.rangeClosed(0, nodes).map(ranges::arcsBefore).toArray());
    for (int parts : new int[] {1, 2, 7, 5000}) {
      long[] cuts = ranges.cut(parts);
      assertEquals(0, cuts[0]);
      assertEquals(nodes, cuts[parts]);
      for (int i = 0; i < parts; i++) {
        int from = (int) cuts[i];
        int last = (int) cuts[i + 1] - 1;
        assertTrue(from <= last + 1);
        if (from <= last) {
          long allButLast = before[last] - before[from] + last - from;
          assertTrue(allButLast < (double) (before[nodes] + nodes) / parts);
        }
      }
    }
    assertThrows(IllegalArgumentException.class, () -> ranges.cut(0));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 9, 11})
  void rangesRefuseAWrongCountOfArcs(long stated) {
    Graph graph = Plain.computed(10, stated, node -> new long[] {0});
    String message =
        assertThrows(IllegalArgumentException.class, () -> ArcRanges.of(graph, Progress.NONE))
            .getMessage();
    assertTrue(message.contains(stated + " arcs that it states"), message);
  }
}
