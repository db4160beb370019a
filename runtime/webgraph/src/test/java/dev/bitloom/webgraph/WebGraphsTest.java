package dev.bitloom.webgraph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.ASCIIGraph;
import it.unimi.dsi.webgraph.ArcListASCIIGraph;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.EFGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.ImmutableSequentialGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import it.unimi.dsi.webgraph.Transform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebGraphsTest {
  private static final long[][] LISTS = Graphs.random(new Random(6), 80);

  @TempDir Path folder;

  private ImmutableGraph open(String kind) throws IOException {
    String name = folder.resolve("theirs").toString();
    ImmutableGraph plain = WebGraphPeer.view(LISTS);
    return switch (kind) {
      case "Elias-Fano" -> {
        EFGraph.store(plain, name);
        yield EFGraph.load(name);
      }
      case "loaded" -> BVGraph.load(WebGraphPeer.store(LISTS, Path.of(name)).toString());
      case "offline" -> BVGraph.loadOffline(WebGraphPeer.store(LISTS, Path.of(name)).toString());
      case "batches" ->
          Transform.transposeOffline(Transform.transpose(plain), 5000, folder.toFile());
      case "uncounted" -> Transform.union(plain, plain);
      default -> BitloomGraph.of(Graphs.of(LISTS));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"Elias-Fano", "loaded", "offline", "batches", "uncounted", "adapter"})
  void everyKindIsAGraph(String kind) throws IOException {
    Graph graph = WebGraphs.asGraph(open(kind));
    Graphs.assertSame(LISTS, graph);
    NodeCursor cursor = graph.cursor(10, 30);
    assertEquals(LISTS[50].length, cursor.outdegreeOf(50));
    assertEquals(-1, cursor.node());
    Graphs.assertScans(LISTS, cursor, 10, 30);
    cursor.seek(20);
    assertEquals(LISTS[3].length, cursor.outdegreeOf(3));
    assertArrayEquals(LISTS[20], Graphs.list(cursor));
    Graphs.assertScans(LISTS, cursor, 21, 30);
    assertThrows(IndexOutOfBoundsException.class, () -> cursor.seek(1L << 32));
    Path ours = folder.resolve("ours");
    BvCompressor.compress(graph, ours, BvOptions.DEFAULT.withThreads(2));
    assertArrayEquals(LISTS, Graphs.lists(BvGraph.open(ours)));
  }

  @Test
  void consecutiveRangesOfAnOfflineGraphTakeOneScan() {
    AtomicInteger scans = new AtomicInteger();
    Graph graph =
        WebGraphs.asGraph(
            new ImmutableSequentialGraph() {
              @Override
              public int numNodes() {
                return LISTS.length;
              }

              @Override
              public NodeIterator nodeIterator() {
                scans.incrementAndGet();
                return WebGraphPeer.view(LISTS).nodeIterator();
              }
            });
    for (int from = 0; from < LISTS.length; from += 10) {
      Graphs.assertBatches(LISTS, graph.batches(from, from + 10), from, from + 10);
    }
    assertEquals(1, scans.get());
  }

  @Test
  void badListsAreRefused() {
    for (long[] list : new long[][] {{1, 0}, {1, 1}, {2}}) {
      Graph graph = WebGraphs.asGraph(WebGraphPeer.view(new long[][] {{}, list}));
      String message =
          assertThrows(IllegalStateException.class, () -> Graphs.lists(graph)).getMessage();
      assertTrue(message.matches("node 1 of .* must increase and stay below 2"), message);
    }
  }

  @Test
  void aWrongNumberOfArcsIsNoticed() {
    long[][] lists = {{0}, {0}};
    Graph graph = WebGraphs.asGraph(WebGraphPeer.view(lists));
    lists[1] = new long[0];
    String message =
        assertThrows(IllegalStateException.class, () -> Graphs.lists(graph)).getMessage();
    assertTrue(message.endsWith("has 2 arcs, but a scan gave 1"), message);
  }

  @Test
  void aGraphThatIsReadOnceNeverGivesWrongLists() throws IOException {
    ImmutableGraph arcs =
        ArcListASCIIGraph.loadOnce(
            new ByteArrayInputStream("0\t1\n".getBytes(StandardCharsets.UTF_8)));
    assertThrows(IllegalArgumentException.class, () -> WebGraphs.asGraph(arcs));
    Graph once =
        WebGraphs.asGraph(
            ASCIIGraph.loadOnce(
                new ByteArrayInputStream("2\n1\n0\n".getBytes(StandardCharsets.UTF_8))));
    assertEquals(2, once.numArcs());
    assertThrows(RuntimeException.class, () -> Graphs.lists(once));
  }
}
