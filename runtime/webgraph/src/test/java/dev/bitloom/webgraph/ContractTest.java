package dev.bitloom.webgraph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.big.webgraph.LazyLongIterator;
import it.unimi.dsi.big.webgraph.LazyLongIterators;
import it.unimi.dsi.fastutil.BigArrays;
import it.unimi.dsi.logging.ProgressLogger;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.ImmutableSubgraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import it.unimi.dsi.webgraph.LazyIntIterators;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link ImmutableGraph} and its big twin promise. */
class ContractTest {
  /** Several batches. */
  private static final long[][] LISTS = Graphs.random(new Random(1), 1300);

  private static final int NODES = LISTS.length;

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    for (Stored kind : Stored.values()) {
      kind.write(Graphs.of(LISTS), folder.resolve(kind.name()));
    }
  }

  private static String name(Stored kind) {
    return folder.resolve(kind.name()).toString();
  }

  private static void assertList(int node, int[] array, int count) {
    assertArrayEquals(LISTS[node], Arrays.stream(array, 0, count).asLongStream().toArray());
  }

  private static void assertList(int node, LazyIntIterator successors) {
    int[] list = LazyIntIterators.unwrap(successors);
    assertList(node, list, list.length);
    assertEquals(-1, successors.nextInt());
  }

  private static void assertList(int node, LazyLongIterator successors) {
    long[][] list = LazyLongIterators.unwrap(successors);
    assertList(node, list, BigArrays.length(list));
  }

  private static void assertList(int node, long[][] array, long count) {
    assertArrayEquals(
        LISTS[node], LongStream.range(0, count).map(i -> BigArrays.get(array, i)).toArray());
  }

  private static void assertScans(NodeIterator nodes, int from, int to) {
    for (int node = from; node < to; node++) {
      assertTrue(nodes.hasNext());
      assertEquals(node, nodes.nextInt());
      assertList(node, nodes.successorArray(), nodes.outdegree());
    }
    assertFalse(nodes.hasNext());
    assertThrows(NoSuchElementException.class, nodes::nextInt);
  }

  @ParameterizedTest
  @EnumSource
  void whatASeekGivesOutlivesLaterCalls(Stored kind) throws IOException {
    ImmutableGraph graph = BitloomGraph.load(name(kind));
    int[] nodes = new Random(2).ints(500, 0, NODES).toArray();
    List<int[]> arrays = Arrays.stream(nodes).mapToObj(graph::successorArray).toList();
    List<LazyIntIterator> iterators = Arrays.stream(nodes).mapToObj(graph::successors).toList();
    for (int i = 0; i < nodes.length; i++) {
      assertList(nodes[i], arrays.get(i), graph.outdegree(nodes[i]));
      assertList(nodes[i], iterators.get(i));
    }
    assertEquals(Graphs.arcs(LISTS), graph.numArcs());
    assertEquals(name(kind), graph.basename());
  }

  @ParameterizedTest
  @EnumSource
  void aScansIteratorsLastAndItsArraysLastEightNodes(Stored kind) throws IOException {
    NodeIterator nodes = BitloomGraph.loadOffline(name(kind)).nodeIterator();
    List<int[]> arrays = new ArrayList<>();
    List<LazyIntIterator> iterators = new ArrayList<>();
    while (nodes.hasNext()) {
      int old = Math.max(0, nodes.nextInt() - 7);
      arrays.add(nodes.successorArray());
      iterators.add(nodes.successors());
      assertList(old, arrays.get(old), LISTS[old].length);
    }
    IntStream.range(0, NODES).forEach(node -> assertList(node, iterators.get(node)));
  }

  @ParameterizedTest
  @EnumSource
  void iteratorsAreCopiedAndSplit(Stored kind) throws IOException {
    ImmutableGraph graph = BitloomGraph.loadMapped(name(kind));
    assertTrue(graph.hasCopiableIterators());
    NodeIterator nodes = graph.nodeIterator(100);
    assertThrows(IllegalStateException.class, nodes::outdegree);
    assertThrows(IllegalStateException.class, nodes::successors);
    assertScans(nodes.copy(110), 100, 110);
    assertEquals(600, nodes.skip(600));
    assertScans(nodes.copy(5), 700, 700);
    assertScans(nodes.copy(701).copy(Integer.MAX_VALUE), 700, NODES);
    assertScans(nodes, 700, NODES);
    assertScans(graph.nodeIterator(NODES), NODES, NODES);
    NodeIterator[] parts = graph.splitNodeIterators(3);
    IntStream.range(0, 3)
        .parallel()
        .forEach(i -> assertScans(parts[i], 434 * i, Math.min(NODES, 434 * (i + 1))));
  }

  @ParameterizedTest
  @EnumSource
  void theBigTwinKeepsTheSamePromises(Stored kind) throws IOException {
    BitloomBigGraph graph = BitloomBigGraph.load(name(kind));
    List<LazyLongIterator> scanned = new ArrayList<>();
    for (var part : graph.splitNodeIterators(3)) {
      for (var nodes = part.copy(Long.MAX_VALUE); part.hasNext(); ) {
        assertEquals(scanned.size(), part.nextLong());
        assertEquals(scanned.size(), nodes.nextLong());
        assertList(scanned.size(), nodes.successorBigArray(), nodes.outdegree());
        scanned.add(part.successors());
      }
    }
    List<LazyLongIterator> sought = LongStream.range(0, NODES).mapToObj(graph::successors).toList();
    for (int node = NODES - 1; node >= 0; node--) {
      assertList(node, scanned.get(node));
      assertList(node, sought.get(node));
      assertList(node, graph.successorBigArray(node), graph.outdegree(node));
    }
  }

  @ParameterizedTest
  @EnumSource
  void threadsMayShareAGraph(Stored kind) throws Exception {
    ImmutableGraph graph = BitloomGraph.load(name(kind));
    AtomicInteger right = new AtomicInteger();
    Runnable seeks =
        () ->
            new Random(Thread.currentThread().getName().hashCode())
                .ints(20_000, 0, NODES)
                .forEach(
                    node -> {
                      assertEquals(LISTS[node].length, graph.outdegree(node));
                      assertList(node, graph.successors(node));
                      right.incrementAndGet();
                    });
    Thread other = new Thread(seeks, "other");
    other.start();
    seeks.run();
    other.join();
    assertEquals(40_000, right.get());
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 700, 1299})
  void aFailedMoveShowsNoListAndCanBeRepeated(int failing) {
    AtomicBoolean failed = new AtomicBoolean();
    ImmutableGraph lists = WebGraphPeer.view(LISTS);
    ImmutableGraph flaky =
        new ImmutableGraph() {
          @Override
          public int numNodes() {
            return NODES;
          }

          @Override
          public boolean randomAccess() {
            return true;
          }

          @Override
          public int outdegree(int node) {
            return lists.outdegree(node);
          }

          @Override
          public int[] successorArray(int node) {
            if (node == failing && !failed.getAndSet(true)) {
              throw new UncheckedIOException(new IOException("reset"));
            }
            return lists.successorArray(node);
          }

          @Override
          public ImmutableGraph copy() {
            return this;
          }
        };
    NodeIterator nodes = BitloomGraph.of(WebGraphs.asGraph(flaky)).nodeIterator();
    int failures = 0;
    for (int node = 0; node < NODES; ) {
      try {
        assertEquals(node, nodes.nextInt());
        assertList(node++, nodes.successorArray(), nodes.outdegree());
      } catch (UncheckedIOException e) {
        assertEquals(1, ++failures);
        assertThrows(IllegalStateException.class, nodes::outdegree);
        assertThrows(IllegalStateException.class, nodes::successorArray);
        assertThrows(IllegalStateException.class, nodes::successors);
      }
    }
    assertEquals(1, failures);
  }

  @Test
  void skipsStopAtTheEndOfAList() {
    NodeIterator nodes =
        BitloomGraph.of(Graphs.of(new long[][] {{0, 1, 2}, {1}, {}})).nodeIterator();
    nodes.nextInt();
    LazyIntIterator successors = nodes.successors();
    assertEquals(1, successors.skip(1));
    assertEquals(1, successors.nextInt());
    assertEquals(1, successors.skip(Integer.MAX_VALUE));
    assertEquals(-1, successors.nextInt());
  }

  @Test
  void tinyGraphsViewsAndLongListsAreAdapted() throws IOException {
    long[][] hub = new long[40_000][0];
    hub[1] = hub[hub.length - 1] = LongStream.range(0, hub.length).toArray();
    for (long[][] lists : List.of(new long[0][], new long[][] {{0}}, hub)) {
      String name = WebGraphPeer.store(lists, folder.resolve("of" + lists.length)).toString();
      assertEquals(WebGraphPeer.view(lists), BitloomGraph.load(name));
      assertEquals(
          lists.length,
          Arrays.stream(BitloomGraph.load(name).splitNodeIterators(3))
              .mapToInt(part -> part.skip(Integer.MAX_VALUE))
              .sum());
    }
    Graph even = Subgraph.of(Graphs.of(LISTS), NodeSet.matching(NODES, node -> node % 2 == 0));
    ImmutableGraph view = BitloomGraph.of(even);
    assertEquals(
        new ImmutableSubgraph(
            WebGraphPeer.view(LISTS), IntStream.range(0, NODES / 2).map(i -> 2 * i).toArray()),
        view);
    assertEquals(Graphs.lists(even)[9].length, view.outdegree(9));
    assertThrows(UnsupportedOperationException.class, view::basename);
  }

  @ParameterizedTest
  @ValueSource(classes = {BitloomGraph.class, BitloomBigGraph.class, BitloomLabelledGraph.class})
  void noWayToLoadIsLeftToWebGraph(Class<?> adapter) throws ReflectiveOperationException {
    for (String method : List.of("load", "loadMapped", "loadOffline", "loadSequential")) {
      assertEquals(adapter, adapter.getMethod(method, CharSequence.class).getReturnType());
      assertEquals(
          adapter,
          adapter.getMethod(method, CharSequence.class, ProgressLogger.class).getReturnType());
    }
  }

  @Test
  void badNodesAndNamesAreRefused() throws IOException {
    ImmutableGraph graph = BitloomGraph.load(name(Stored.COMPACT));
    assertThrows(IllegalArgumentException.class, () -> graph.outdegree(-1));
    assertThrows(IllegalArgumentException.class, () -> graph.successors(NODES));
    assertThrows(IllegalArgumentException.class, () -> graph.nodeIterator(NODES + 1));
    assertThrows(IllegalArgumentException.class, () -> graph.splitNodeIterators(0));
    assertThrows(NoSuchFileException.class, () -> BitloomGraph.load(folder + "/absent"));
    Files.writeString(
        folder.resolve("link.properties"), "graphclass=" + BitloomGraph.class.getName());
    assertTrue(
        assertThrows(IOException.class, () -> ImmutableGraph.load(folder + "/link"))
            .getMessage()
            .endsWith("add the line basename=GRAPH"));
  }

  @Test
  void aScanNoticesMissingArcs() throws IOException {
    Path basename = WebGraphPeer.store(new long[][] {{1}, {0}}, folder.resolve("short"));
    Path properties = folder.resolve("short.properties");
    Files.writeString(properties, Files.readString(properties).replace("\narcs=2", "\narcs=3"));
    NodeIterator nodes = BitloomGraph.loadOffline(basename.toString()).nodeIterator();
    assertThrows(MalformedDataException.class, () -> nodes.skip(2));
  }

  @Test
  void loadingNoticesStaleOffsets() throws IOException {
    long[][] swapped = new long[5000][0];
    swapped[2001] = new long[] {7};
    WebGraphPeer.store(swapped, folder.resolve("stale"));
    swapped[2001] = swapped[2002];
    swapped[2002] = new long[] {8};
    String name = WebGraphPeer.store(swapped, folder.resolve("fresh")).toString();
    Files.copy(
        folder.resolve("stale.offsets"),
        folder.resolve("fresh.offsets"),
        StandardCopyOption.REPLACE_EXISTING);
    assertEquals(0, BitloomGraph.loadMapped(name).outdegree(5));
    assertThrows(MalformedDataException.class, () -> BitloomGraph.load(name));
  }

  @Test
  void onlyTheBigTwinTakesAHugeGraph() {
    long nodes = 1L << 34;
    Graph loops =
        new Graph() {
          @Override
          public long numNodes() {
            return nodes;
          }

          @Override
          public long numArcs() {
            return nodes;
          }

          /** Enough for scans of one node. */
          @Override
          public NodeCursor cursor(long from, long to) {
            return Graphs.of(new long[][] {{from}}).cursor();
          }
        };
    assertEquals(
        "WebGraph's int ids cannot number 17179869184 nodes; use BitloomBigGraph with webgraph-big",
        assertThrows(IllegalArgumentException.class, () -> BitloomGraph.of(loops)).getMessage());
    var second = BitloomBigGraph.of(loops).splitNodeIterators(2)[1];
    assertEquals(nodes / 2, second.nextLong());
    assertEquals(nodes / 2, second.successors().nextLong());
  }
}
