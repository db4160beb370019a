package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.view.Merges;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Union, subtract and diff, against maps of arcs. */
class MergesTest {
  @TempDir Path dir;

  private Cli run(String line) {
    return Cli.runIn(dir, line);
  }

  /** A graph as its nodes, and a weight for each "source TAB target". */
  private record Model(List<String> nodes, Map<String, Long> arcs) {}

  private Model store(String name, Random random, boolean named) throws IOException {
    List<String> nodes = new ArrayList<>();
    for (int i = 0, count = 5 + random.nextInt(12); nodes.size() < count; i++) {
      if (!named || random.nextInt(4) > 0) {
        nodes.add(
            named ? List.of("n", "\uFB01", "\uD83D\uDE00").get(i % 3) + i : Integer.toString(i));
      }
    }
    if (named) {
      Collections.shuffle(nodes, random);
    }
    Map<String, Long> arcs = new TreeMap<>();
    try (LabelledCompressor out =
        LabelledCompressor.create(
            dir.resolve(name), nodes.size(), LabelCodec.fixedWidth("w", 2), BvOptions.DEFAULT)) {
      if (named) {
        out.name(NodeNames.of(nodes));
      }
      for (String node : nodes) {
        long[] list =
            random.longs(random.nextInt(7), 0, nodes.size()).distinct().sorted().toArray();
        long[] labels = random.longs(list.length, 0, 4).toArray();
        out.add(list, list.length, labels);
        IntStream.range(0, list.length)
            .forEach(i -> arcs.put(node + "\t" + nodes.get((int) list[i]), labels[i]));
      }
      out.finish();
    }
    return new Model(nodes, arcs);
  }

  private void assertHolds(Model expected, String name, String names) throws IOException {
    run("verify @" + name).ok();
    assertEquals(
        expected.arcs().entrySet().stream()
            .map(arc -> arc.getKey() + "\t" + arc.getValue())
            .sorted()
            .toList(),
        run("export @" + name + names).ok().lines().sorted().toList());
    try (BvGraph graph = BvGraph.open(dir.resolve(name))) {
      assertEquals(
          expected.nodes(),
          LongStream.range(0, graph.numNodes())
              .mapToObj(
                  node -> graph.names().map(all -> all.name(node)).orElse(Long.toString(node)))
              .toList());
    }
  }

  private static Stream<String> only(String mark, Model one, Model other) {
    return one.arcs().keySet().stream()
        .filter(arc -> !other.arcs().containsKey(arc))
        .map(arc -> mark + arc);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  @Exhaustive(except = {1, 2})
  void allAgreeWithTheModel(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    boolean named = seed % 2 == 0;
    String names = named ? " --names" : "";
    Model a = store("a", random, named);
    Model b = store("b", random, named);
    Model c = store("c", random, named);
    Map<String, Long> sums = new TreeMap<>();
    Stream.of(a, b, c)
        .forEach(each -> each.arcs().forEach((arc, weight) -> sums.merge(arc, weight, Long::sum)));
    run("union @a @b @c @u").ok();
    assertHolds(
        new Model(
            Stream.of(a, b, c).flatMap(each -> each.nodes().stream()).distinct().toList(), sums),
        "u",
        names);

    Cli diff = run("diff @a @b --exit-code" + names);
    long relabelled =
        a.arcs().keySet().stream()
            .filter(arc -> !b.arcs().getOrDefault(arc, a.arcs().get(arc)).equals(a.arcs().get(arc)))
            .count();
    diff.fails(
        3,
        only("", a, b).count()
            + " removed, "
            + only("", b, a).count()
            + " added, "
            + relabelled
            + " with");
    assertEquals(
        Stream.concat(only("-\t", a, b), only("+\t", b, a)).sorted().toList(),
        new String(diff.bytes(), UTF_8).lines().sorted().toList());
    assertEquals("", run("diff @u @u --exit-code").ok());

    run("subtract @a @b @b --force").ok();
    a.arcs().keySet().removeAll(b.arcs().keySet());
    assertHolds(a, "b", names);
  }

  @Test
  void graphsOfOtherKindsAreNeverMergedInSilence() throws IOException {
    store("a", new Random(1), true);
    store("b", new Random(2), false);
    run("compress @b @bare --no-labels").ok();
    run("union @a @b @u --quiet").fails(0, "has no names, so the nodes are matched by their ids");
    run("union @b @bare @v").fails(1, "--no-labels");
    run("union @a @b").fails(2, "at least two graphs");
    run("diff @b @bare --exit-code").fails(0, "only one graph has labels");
  }

  @Test
  void aViewDoesNotDropTheLabelsOfAnyGraphThatItReplaces() throws IOException {
    store("a", new Random(1), false);
    store("b", new Random(2), false);
    try (BvGraph a = BvGraph.open(dir.resolve("a"));
        BvGraph b = BvGraph.open(dir.resolve("b"))) {
      Graph union = Merges.union(List.of(a, b), LabelMerge.SUM);
      Graphs.assertSame(Graphs.lists(union), union);
      assertThrows(
          IllegalArgumentException.class,
          () ->
              BvCompressor.compress(
                  union, dir.resolve("b"), BvOptions.DEFAULT.withOverwrite(true)));
    }
  }
}
