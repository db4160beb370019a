package dev.bitloom.tests.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.RustPeer;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.big.webgraph.ImmutableGraph;
import it.unimi.dsi.big.webgraph.LazyLongIterator;
import it.unimi.dsi.big.webgraph.NodeIterator;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each peer reads what we write or refuses it, and we read what each of them writes. */
class PeersTest {
  private static final long[][] LISTS = Graphs.random(new Random(4242), 700);

  @TempDir Path dir;
  private Path source;

  /** Our options, whether WebGraph reads the result, and whether the crate does. */
  static Stream<Arguments> outputs() {
    return Stream.of(
        Arguments.of("--threads 1", true, true),
        Arguments.of("--effort best --window 16", true, true),
        Arguments.of("--window 0 --min-interval none", true, true),
        Arguments.of("--max-ref none --min-interval 1", true, true),
        Arguments.of("--code residuals=zeta(5)", true, true),
        Arguments.of("--code residuals=zeta1 --code outdegrees=delta", true, true),
        Arguments.of("--code references=gamma --code residuals=delta", true, true),
        Arguments.of("--layout compact", false, false),
        Arguments.of("--code residuals=zeta(9)", true, false),
        Arguments.of("--code residuals=golomb(11)", true, false),
        Arguments.of("--code residuals=nibble", true, false),
        Arguments.of("--code blocks=delta", true, false),
        Arguments.of("--code blockCounts=gamma --code blocks=delta", true, false),
        Arguments.of("--code block-counts=unary", true, false),
        Arguments.of("--code intervals=delta", false, true),
        Arguments.of("--code residuals=pi(2) --code blocks=omega", false, true),
        Arguments.of("--code outdegrees=zeta(2) --code residuals=zeta(4)", false, true),
        Arguments.of("--endianness little", false, true),
        Arguments.of("--endianness little --effort best --code blocks=delta", false, true),
        Arguments.of("--endianness little --code residuals=zeta(2)", false, true),
        Arguments.of("--endianness little --code blockCounts=delta", false, false),
        Arguments.of("--endianness little --code residuals=nibble", false, false),
        Arguments.of("--code firstResiduals=delta", false, false),
        Arguments.of("--code intervalCounts=unary", false, false),
        Arguments.of("--fit-codes", false, false),
        Arguments.of("--fit-codes --endianness little", false, false));
  }

  @BeforeEach
  void store() throws IOException {
    source = WebGraphPeer.store(LISTS, dir.resolve("source"));
  }

  private String written(String options) throws IOException {
    List<Object> command = new ArrayList<>(List.of("compress", source, dir.resolve("ours")));
    command.addAll(List.of(options.split(" ")));
    Cli.run(command.toArray()).ok();
    assertWeRead(dir.resolve("ours"));
    return dir.resolve("ours").toString();
  }

  private static void assertWeRead(Path basename) throws IOException {
    try (BvGraph graph = BvGraph.open(basename)) {
      Graphs.assertSame(LISTS, graph);
    }
  }

  private static long[] drain(LazyLongIterator successors) {
    return LongStream.generate(successors::nextLong).takeWhile(node -> node != -1).toArray();
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void webGraphReadsOrRefuses(String options, boolean reads, boolean crate) throws IOException {
    String ours = written(options);
    if (!reads) {
      assertThrows(IOException.class, () -> BVGraph.load(ours));
      assertThrows(IOException.class, () -> it.unimi.dsi.big.webgraph.BVGraph.load(ours));
      return;
    }
    for (ImmutableGraph graph :
        List.of(
            ImmutableGraph.wrap(it.unimi.dsi.webgraph.ImmutableGraph.load(ours)),
            it.unimi.dsi.big.webgraph.BVGraph.load(ours))) {
      NodeIterator nodes = graph.nodeIterator();
      for (int node = 0; node < LISTS.length; node++) {
        assertEquals(node, nodes.nextLong());
        assertArrayEquals(LISTS[node], drain(nodes.successors()));
        assertArrayEquals(LISTS[node], drain(graph.successors(node)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void theCrateReadsOrRefuses(String options, boolean java, boolean reads) throws Exception {
    String ours = written(options);
    String expected =
        Arrays.stream(LISTS)
            .map(list -> Arrays.toString(list).replaceAll("[\\[\\],]", "") + "\n")
            .collect(Collectors.joining());
    for (String way : List.of("scan", "seek")) {
      RustPeer run = RustPeer.run("graphs", way, ours);
      if (reads) {
        assertEquals(expected, run.ok());
      } else {
        assertNotEquals(0, run.status());
        assertEquals("", run.out());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7 3 4 greedy GAMMA UNARY GAMMA GAMMA ZETA3",
        "16 3 4 z GAMMA UNARY GAMMA GAMMA ZETA3",
        "0 0 0 greedy DELTA UNARY GAMMA GAMMA ZETA5",
        "3 18446744073709551615 2 greedy GAMMA GAMMA DELTA DELTA GAMMA",
        "7 3 3 greedy ZETA2 DELTA UNARY ZETA2 ZETA2",
        "7 3 4 greedy OMEGA PI1 PI3 PI4 PI2"
      })
  void weReadWhatTheCrateWrites(String parameters) throws Exception {
    for (String order : List.of("big", "little")) {
      List<Object> command = new ArrayList<>(List.of("write", source, dir.resolve(order), order));
      command.addAll(List.of(parameters.split(" ")));
      RustPeer.run("graphs", command.toArray()).ok();
      assertWeRead(dir.resolve(order));
    }
  }

  @Test
  void weReadWhatWebGraphBigWrites() throws IOException {
    it.unimi.dsi.big.webgraph.BVGraph.store(
        ImmutableGraph.wrap(WebGraphPeer.view(LISTS)), dir.resolve("big").toString());
    assertWeRead(dir.resolve("big"));
  }
}
