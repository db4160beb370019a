package dev.bitloom.graph.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.rows.TextOutput;
import dev.bitloom.tests.support.Graphs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
  void anyNumberOfThreadsWritesEveryArcInOrder(int threads) throws IOException {
    long[][] lists = Graphs.random(new Random(100_003), 40_000);
    lists[77] = LongStream.range(0, lists.length).toArray();
    StringBuilder arcs = new StringBuilder();
    StringBuilder ascii = new StringBuilder(lists.length + "\n");
    for (int node = 0; node < lists.length; node++) {
      for (long successor : lists[node]) {
        arcs.append(node).append('\t').append(successor).append('\n');
        ascii.append(successor).append(' ');
      }
      ascii.append('\n');
    }
    assertEquals(arcs.toString(), export(Graphs.of(lists), GraphFormat.ARCS, threads));
    assertEquals(ascii.toString(), export(Graphs.of(lists), GraphFormat.ASCII, threads));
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

  @Test
  void numbersOfEveryLengthAreSpelledRight() throws IOException {
    Random random = new Random(1);
    long[] numbers =
        Stream.of(
                LongStream.range(0, 20_001),
                LongStream.iterate(1, power -> power * 10)
                    .limit(19)
                    .flatMap(power -> LongStream.of(power - 1, power)),
                random.longs(50_000).map(bits -> bits >>> 1 >>> random.nextInt(63)),
                LongStream.of(Long.MAX_VALUE))
            .flatMapToLong(stream -> stream)
            .toArray();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TextOutput text = new TextOutput(out);
    for (long number : numbers) {
      text.number(number).character('\n');
    }
    text.flush();
    assertEquals(
        Arrays.stream(numbers).mapToObj(Long::toString).toList(),
        out.toString(UTF_8).lines().toList());
  }
}
