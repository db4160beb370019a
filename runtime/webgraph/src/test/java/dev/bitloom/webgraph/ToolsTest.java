package dev.bitloom.webgraph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.fastutil.io.BinIO;
import it.unimi.dsi.law.graph.DFS;
import it.unimi.dsi.law.rank.KatzParallelGaussSeidel;
import it.unimi.dsi.law.rank.PageRankParallelGaussSeidel;
import it.unimi.dsi.law.rank.Salsa;
import it.unimi.dsi.law.rank.SpectralRanking;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.BetweennessCentrality;
import it.unimi.dsi.webgraph.algo.ConnectedComponents;
import it.unimi.dsi.webgraph.algo.GeometricCentralities;
import it.unimi.dsi.webgraph.algo.HyperBall;
import it.unimi.dsi.webgraph.algo.StronglyConnectedComponents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.webgraph.ImmutableDirectedGraphAdapter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.helpers.NOPLogger;

/** The peers' own tools give the same results on the adapter as on {@link BVGraph}. */
class ToolsTest {
  private static final long[][] LISTS = Graphs.random(new Random(3), 150);

  @TempDir static Path folder;
  private static ImmutableGraph theirs;

  private interface Tool {
    Object run(ImmutableGraph graph) throws Exception;
  }

  @BeforeAll
  static void write() throws IOException {
    theirs = BVGraph.load(WebGraphPeer.store(LISTS, folder.resolve("theirs")).toString());
    for (Stored kind : Stored.values()) {
      kind.write(Graphs.of(LISTS), folder.resolve(kind.name()));
    }
  }

  private static String name(Object file) {
    return folder.resolve(file.toString()).toString();
  }

  private static Named<Tool> tool(String name, Tool tool) {
    return Named.of(name, tool);
  }

  static Stream<Named<Tool>> tools() {
    int[] shuffle = IntStream.range(0, LISTS.length).map(i -> 7 * i % LISTS.length).toArray();
    return Stream.of(
        tool("strong", graph -> StronglyConnectedComponents.compute(graph, true, null).component),
        tool(
            "weak",
            graph -> ConnectedComponents.compute(Transform.symmetrize(graph), 2, null).component),
        tool("betweenness", ToolsTest::betweenness),
        tool("harmonic", ToolsTest::harmonic),
        tool("HyperBall", ToolsTest::hyperBall),
        tool("Katz", ToolsTest::katz),
        tool(
            "PageRank",
            graph -> ranks(new PageRankParallelGaussSeidel(graph, 1, NOPLogger.NOP_LOGGER))),
        tool("SALSA", graph -> Salsa.rank(graph, null)),
        tool("depth first", graph -> DFS.dfsperm(graph, shuffle)),
        tool(
            "transpose", graph -> stored(Transform.transposeOffline(graph, 1000, folder.toFile()))),
        tool("map", graph -> stored(Transform.map(graph, shuffle))),
        tool("compose", graph -> stored(Transform.compose(graph, graph))),
        tool("filter", graph -> stored(Transform.filterArcs(graph, Transform.NO_LOOPS))),
        tool("Gray code", Transform::grayCodePermutation),
        tool("compress", ToolsTest::stored),
        tool("hash", Object::hashCode),
        tool("JGraphT", ToolsTest::jgrapht));
  }

  @ParameterizedTest
  @MethodSource("tools")
  void bothSidesAgree(Tool tool) throws Exception {
    Object[] expected = {tool.run(theirs)};
    for (Stored kind : Stored.values()) {
      assertArrayEquals(
          expected, new Object[] {tool.run(BitloomGraph.load(name(kind)))}, kind.name());
    }
  }

  private static double[] betweenness(ImmutableGraph graph) throws InterruptedException {
    BetweennessCentrality centrality = new BetweennessCentrality(graph, 1);
    centrality.compute();
    return centrality.betweenness;
  }

  private static double[] harmonic(ImmutableGraph graph) throws InterruptedException {
    GeometricCentralities centralities = new GeometricCentralities(graph, 2);
    centralities.compute();
    return centralities.harmonic;
  }

  private static double[] hyperBall(ImmutableGraph graph) throws IOException {
    try (HyperBall balls =
        new HyperBall(graph, Transform.transpose(graph), 5, null, 1, 0, 0, false)) {
      balls.run(Long.MAX_VALUE, -1, 4);
      return balls.neighbourhoodFunction.toDoubleArray();
    }
  }

  private static double[] katz(ImmutableGraph graph) throws IOException {
    KatzParallelGaussSeidel katz = new KatzParallelGaussSeidel(graph, 1, NOPLogger.NOP_LOGGER);
    katz.alpha = 0.01;
    return ranks(katz);
  }

  private static double[] ranks(SpectralRanking ranking) throws IOException {
    ranking.stepUntil(new SpectralRanking.IterationNumberStoppingCriterion(5));
    return ranking.rank;
  }

  /** Compresses through split iterators, except that BVGraph cannot be composed on two threads. */
  private static long[][] stored(ImmutableGraph graph) throws IOException {
    Path basename = Files.createTempDirectory(folder, "stored").resolve("g");
    BVGraph.store(graph, basename.toString(), graph.randomAccess() ? 2 : 1, null);
    return Graphs.lists(BvGraph.open(basename));
  }

  private static List<Object> jgrapht(ImmutableGraph graph) {
    var adapter = new ImmutableDirectedGraphAdapter(graph, Transform.transpose(graph));
    var paths = new BFSShortestPath<>(adapter).getPaths(LISTS.length - 1);
    return List.of(
        new KosarajuStrongConnectivityInspector<>(adapter).stronglyConnectedSets(),
        IntStream.range(0, LISTS.length).mapToObj(paths::getWeight).toList(),
        IntStream.range(0, LISTS.length)
            .mapToObj(node -> adapter.containsEdge(node, node))
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void theBigToolsAgree(Stored kind) throws IOException {
    BitloomBigGraph ours = BitloomBigGraph.load(name(kind));
    assertArrayEquals(
        Arrays.stream(StronglyConnectedComponents.compute(theirs, false, null).component)
            .asLongStream()
            .toArray(),
        it.unimi.dsi.big.webgraph.algo.StronglyConnectedComponents.compute(ours, false, null)
            .component[0]);
    assertEquals(
        it.unimi.dsi.big.webgraph.ImmutableGraph.wrap(Transform.transpose(theirs))
            .toString()
            .lines()
            .skip(2)
            .toList(),
        it.unimi.dsi.big.webgraph.Transform.transposeOffline(ours, 1000, folder.toFile())
            .toString()
            .lines()
            .skip(2)
            .toList());
  }

  @Test
  void commandsTakeTheClassFromAnOption() throws Exception {
    BVGraph.main(
        new String[] {"-g", BitloomGraph.class.getName(), name(Stored.COMPACT), name("back")});
    assertEquals(theirs, BVGraph.load(name("back")));
  }

  @Test
  void commandsTakeTheClassFromProperties() throws Exception {
    Files.writeString(
        folder.resolve("link.properties"),
        "graphclass=dev.bitloom.webgraph.BitloomGraph\nbasename=COMPACT\n");
    BetweennessCentrality.main(new String[] {name("link"), name("scores")});
    assertArrayEquals(betweenness(theirs), BinIO.loadDoubles(name("scores")), 1e-6);
  }

  @Test
  @Exhaustive
  void aCrawlHasTheSameComponentsAndDistances() throws IOException {
    Path crawl = Shared.graph("cnr-2000");
    ImmutableGraph expected = BVGraph.load(crawl.toString());
    ImmutableGraph ours =
        BitloomGraph.load(Stored.COMPACT.write(BvGraph.open(crawl), folder.resolve("crawl")));
    assertEquals(expected, ours);
    assertArrayEquals(
        StronglyConnectedComponents.compute(expected, false, null).component,
        StronglyConnectedComponents.compute(ours, false, null).component);
    assertArrayEquals(hyperBall(expected), hyperBall(ours));
  }
}
