package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.visit.ShortestPaths;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that ask about a few nodes, against a plain model. */
class ExploringTest {
  @TempDir Path dir;

  private Cli run(String line) {
    return Cli.runIn(dir, line);
  }

  private long[][] store(int seed, int nodes) throws IOException {
    Random random = new Random(seed);
    long[][] lists = new long[nodes][];
    Arrays.setAll(
        lists, node -> random.longs(random.nextInt(4), 0, nodes).distinct().sorted().toArray());
    BvCompressor.compress(
        Graphs.of(lists), dir.resolve("g"), BvOptions.DEFAULT.withOverwrite(true));
    run("transpose @g @t --force").ok();
    return lists;
  }

  private static int[] distances(long[][] lists, int root) {
    int[] distances = new int[lists.length];
    Arrays.fill(distances, -1);
    distances[root] = 0;
    for (ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(root)); !queue.isEmpty(); ) {
      int node = queue.remove();
      for (long next : lists[node]) {
        if (distances[(int) next] < 0) {
          distances[(int) next] = distances[node] + 1;
          queue.add((int) next);
        }
      }
    }
    return distances;
  }

  private static boolean has(long[][] lists, long source, long target) {
    return Arrays.binarySearch(lists[(int) source], target) >= 0;
  }

  private static String joined(LongStream nodes, String separator) {
    return nodes.mapToObj(Long::toString).collect(Collectors.joining(separator));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 400})
  void pathsAndBallsAreThoseOfAPlainVisit(int nodes) throws IOException {
    long[][] lists = store(nodes, nodes);
    try (BvGraph graph = BvGraph.open(dir.resolve("g"));
        BvGraph transpose = BvGraph.open(dir.resolve("t"))) {
      List<ShortestPaths> searches =
          List.of(ShortestPaths.of(graph), ShortestPaths.of(graph).transpose(transpose));
      for (int from = 0; from < nodes; from += nodes / 12) {
        int[] distances = distances(lists, from);
        for (int to = 0; to < nodes; to += 1 + nodes / 50) {
          for (ShortestPaths search : searches) {
            long[] path = search.between(from, to);
            assertEquals(distances[to] + 1, path.length);
            assertTrue(path.length == 0 || (path[0] == from && path[path.length - 1] == to));
            assertTrue(
                IntStream.range(1, path.length).allMatch(i -> has(lists, path[i - 1], path[i])));
          }
        }
        for (int most : new int[] {0, 2, 20}) {
          NodeSet ball = searches.get(0).within(most, from);
          assertArrayEquals(
              LongStream.range(0, nodes)
                  .filter(node -> distances[(int) node] >= 0 && distances[(int) node] <= most)
                  .toArray(),
              LongStream.range(0, ball.size()).map(ball::select).toArray());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --transpose @t"})
  void predecessorsComeInEveryForm(String how) throws IOException {
    long[][] lists = store(3, 9);
    List<long[]> expected =
        IntStream.range(0, 9)
            .mapToObj(
                node -> LongStream.range(0, 9).filter(source -> has(lists, source, node)).toArray())
            .toList();
    Files.writeString(
        dir.resolve("nodes"),
        "\uFEFF# some nodes\r\n2\tignored\r\n\r\n 3\r\n4\r\n5\r\n6\r\n7\r\n8");
    assertEquals(
        expected.stream()
            .map(list -> joined(Arrays.stream(list), " ") + "\n")
            .collect(Collectors.joining()),
        run("predecessors @g 0 1 --from-file @nodes" + how).ok());
    assertEquals(
        run("export @g").ok().lines().sorted().toList(),
        run("predecessors @g 0 1 --from-file @nodes --pairs" + how).ok().lines().sorted().toList());
    long[] pair = Arrays.stream(lists).filter(list -> list.length > 1).findFirst().orElseThrow();
    assertEquals(
        joined(
                Arrays.stream(expected.get((int) pair[0]))
                    .filter(source -> has(lists, source, pair[1])),
                "\n")
            + "\n",
        run("predecessors @g --common " + pair[0] + " " + pair[1] + how).ok());
  }

  @Test
  void unknownNodesAreReportedAfterTheAnswers() throws IOException {
    store(3, 9);
    Files.writeString(dir.resolve("nodes"), "99\n1\n77\n");
    Cli answer = run("successors @g 0 --from-file @nodes");
    answer.fails(1, "2 of the 4 nodes are unknown", "line 1", "no node 99");
    assertEquals(
        run("successors @g 0").ok() + "\n" + run("successors @g 1").ok() + "\n",
        new String(answer.bytes(), UTF_8));
    run("subgraph @g @s --from-file @nodes").fails(1, "2 of the 3 nodes are unknown");
    assertFalse(Files.exists(dir.resolve("s.graph")));
    Files.writeString(dir.resolve("nodes"), "1\n2 3\n");
    run("successors @g --from-file @nodes").fails(1, "line 2", "one node");
  }

  @Test
  void anotherGraphIsNoTranspose() throws IOException {
    store(3, 200);
    run("predecessors @g 1 --transpose @g").fails(1, "the transpose belongs to another graph");
    run("path @g 1 2 --transpose @g").fails(1, "the transpose belongs to another graph");
  }

  @Test
  void aSubgraphKeepsNamesAndLabels() throws IOException {
    Files.writeString(dir.resolve("arcs"), "a b 5\nb c 6\nc d 7\nc a 8\ne a 9\n");
    run("compress @arcs @g --names --weights column").ok();
    run("subgraph @g @s b --names --distance 1 --save-nodes @old").ok();
    assertEquals("b\tc\t6\n", run("export @s --names").ok());
    assertEquals("1\n2\n", Files.readString(dir.resolve("old")));
    assertEquals("b\t0\nc\t1\na\t2\n", run("path @g b a --names").ok());
    run("path @g a e --names").fails(0, "no path");
  }

  @Test
  void aPreferenceMayBeAPlainList() throws IOException {
    store(3, 9);
    Files.writeString(dir.resolve("list"), "2\n5\n2\n");
    Files.writeString(dir.resolve("weights"), "2\t1\n5\t1\n");
    assertEquals(
        run("pagerank @g --preference @weights").ok(), run("pagerank @g --preference @list").ok());
    Files.writeString(dir.resolve("list"), "2\n5\t3\n");
    run("pagerank @g --preference @list").fails(1, "line 2");
  }
}
