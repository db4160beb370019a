package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphExportTest {
  private static String export(Graph graph, GraphFormat format, int threads) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphExport.write(graph, format, out, threads, Progress.NONE);
    return out.toString(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  @Exhaustive
  void anyNumberOfThreadsWritesEveryArcInOrder(int threads, @TempDir Path dir) throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 40_000);
    // These make more text than a thread keeps for one range.
    Arrays.fill(lists, 77, 90, LongStream.range(0, lists.length).toArray());
    StringBuilder arcs = new StringBuilder();
    StringBuilder ascii = new StringBuilder(lists.length + "\n");
    for (int node = 0; node < lists.length; node++) {
      for (long successor : lists[node]) {
        arcs.append(node).append('\t').append(successor).append('\n');
        ascii.append(successor).append(' ');
      }
      ascii.append('\n');
    }
    BvCompressor.compress(Graphs.of(lists), dir.resolve("g"), BvOptions.DEFAULT);
    try (BvGraph stored = BvGraph.open(dir.resolve("g"))) {
      for (Graph graph : List.of(Graphs.of(lists), stored)) {
        assertEquals(arcs.toString(), export(graph, GraphFormat.ARCS, threads));
        assertEquals(ascii.toString(), export(graph, GraphFormat.ASCII, threads));
      }
    }
    Path properties = dir.resolve("g.properties");
    Files.writeString(
        properties,
        Files.readString(properties)
            .replaceFirst("(?m)^arcs=.*", "arcs=" + (Graphs.arcs(lists) + 1)));
    try (BvGraph miscounted = BvGraph.open(dir.resolve("g"))) {
      assertThrows(
          MalformedDataException.class, () -> export(miscounted, GraphFormat.ARCS, threads));
    }
  }

  @Test
  void longNamesComeOutWholeOnSeveralThreads() throws IOException {
    long[][] lists = new long[200][];
    Arrays.fill(lists, LongStream.range(0, lists.length).toArray());
    List<String> names =
        IntStream.range(0, lists.length).mapToObj(node -> "x".repeat(100) + node).toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphExport.writeNamed(Graphs.of(lists), NodeNames.of(names), out, 3, Progress.NONE);
    assertEquals(
        names.stream()
            .flatMap(source -> names.stream().map(target -> source + "\t" + target))
            .toList(),
        out.toString(UTF_8).lines().toList());
  }
}
