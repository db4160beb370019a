package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerticesTest extends Workspace {
  private String nodes(Object... options) {
    return Cli.run(Stream.concat(Stream.of("nodes", at("g")), Arrays.stream(options)).toArray())
        .ok()
        .replace('\t', ' ')
        .replace('\n', ';');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0\tz.org\n1\ta b\n2\tlone\n",
        "2,lone\r\n0,z.org\r\n1,a b\r\n2,lone\r\n",
        "Id;Size;Label\n0;9;z.org\n1;9;a b\n2;9;lone\n",
        "z.org\t0\na b\t1\nlone\t2\n",
        "sep=,\nOur hosts\nid,name\n0,z.org\n1,a b\n2,lone\n",
        "# hosts\n0 z.org 17\n1 \"a b\" 4\n2 lone 1\n"
      })
  void keepsIdsNamesAndIsolatedNodes(String vertices) throws IOException {
    compress("0 1\n", "--vertices", write("v", vertices)).fails(0, "3 nodes");
    assertEquals("0 z.org;1 a b;2 lone;", nodes());
    assertEquals("z.org a b;", arcs("g", "--names"));
    Cli.run("verify", at("g")).ok();
  }

  @Test
  void idsAloneSetTheNodes() throws IOException {
    compress("1 2\n", "--vertices", write("v", "1\n2\n4\n")).fails(0, "5 nodes");
    Cli.run("nodes", at("g")).fails(1, "has no names");
    compress("1 2\n1 3\n", "--vertices", at("v")).fails(1, "line 2", "3 is not among the vertices");
    compress("1 2\n", "--vertices", at("v"), "--nodes", 4).fails(1, "--nodes");
    compress("7 99999999999\n", "--vertices", write("v", "7\n5\n99999999999\n"))
        .fails(1, "--names");
    compress("7 99999999999\n", "--vertices", at("v"), "--names").ok();
    assertEquals("0 5;1 7;2 99999999999;", nodes());
  }

  @Test
  void aNodeWithoutANameIsNamedForItsId() throws IOException {
    compress("1 2\n", "--vertices", write("v", "1\tb\n2\ta\n")).fails(0, "1 of the 3 nodes");
    assertEquals("0 0;1 b;2 a;", nodes());
    compress("1 2\n", "--vertices", write("v", "1\t0\n2\t1\n")).ok();
    assertEquals("0 \"#0\";1 0;2 1;", nodes());
  }

  @Test
  void conflictsAreRefusedByTheirLines() throws IOException {
    compress("0 1\n", "--vertices", write("v", "0\ta\n1\tb\n0\tc\n"))
        .fails(1, "v, line 3", "another name", "line 1");
    compress("0 1\n", "--vertices", write("v", "0\ta\n"), "--vertices", write("w", "1\ta\n"))
        .fails(1, "w, line 1", "share a name", "v, line 1");
    compress("0 1\n", "--vertices", write("v", "0,Lee, Ann\n1,Wu\n"))
        .fails(1, "line 1", "separator");
    compress("0 1\n", "--vertices", write("v", "0 San Jose\n1 Reno\n"))
        .fails(1, "line 1", "separator");
    compress("0 1\n", "--vertices", write("v", "0\ta\n1\tb\n"), "--names")
        .fails(1, "leave out --names");
    compress("0 1\n", "--vertices", write("g.names", "0\n1\n"), "--names")
        .fails(1, "one of the files");
  }

  @Test
  void aVertexListAmongTheShardsIsRefused() throws IOException {
    Path edges = write("part-0", "0\t1\n");
    Path vertices = write("part-1", "0\torg.a\n1\torg.b\n");
    Cli.run("compress", edges, vertices, at("g")).fails(1, "part-1", "--vertices");
    Cli.run("compress", edges, vertices, at("g"), "--names").fails(1, "part-1", "--vertices");
    Cli.run("compress", vertices, edges, at("g"), "--names").fails(1, "part-1", "--vertices");
    Cli.run("compress", edges, write("vertices.csv", "0,17\n1,4\n"), at("g"))
        .fails(1, "vertices.csv", "--vertices");
  }

  @Test
  void nodesAndAnExportTogetherGiveTheGraphBack() throws IOException {
    Path shards = Files.createDirectory(at("vertices"));
    Files.write(shards.resolve("part-0.gz"), gzip("0\torg.b\n3\tcom.b\n"));
    Files.writeString(shards.resolve("part-1"), "1\t\"#x\"\n2\tcom.a\n4\tco\n");
    compress("3 0\n1 3\n", "--vertices", shards).ok();
    assertEquals("2 com.a;3 com.b;", nodes("--prefix", "com."));
    assertEquals("", nodes("--prefix", "net"));
    Cli.run("nodes", at("g"), at("v.gz")).ok();
    Cli.run("export", at("g"), at("e"), "--names").ok();
    Cli.run("compress", at("e"), at("h"), "--names", "--vertices", at("v.gz")).ok();
    assertEquals(-1, Files.mismatch(at("g.graph"), at("h.graph")));
    assertEquals(-1, Files.mismatch(at("g.names"), at("h.names")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @Exhaustive
  void namesThatOutgrowTheMemoryGoThroughTheDisk(int threads) throws IOException {
    Random random = new Random(threads);
    List<String> names =
        IntStream.range(0, 60_000)
            .mapToObj(i -> "org.h\u00f4te" + "x".repeat(random.nextInt(20)) + i)
            .toList();
    Set<String> expected = new TreeSet<>();
    StringBuilder byName = new StringBuilder();
    StringBuilder byId = new StringBuilder();
    for (int arc = 0; arc < 100_000; arc++) {
      int source = random.nextInt(names.size());
      int target = random.nextInt(names.size());
      expected.add(names.get(source) + " " + names.get(target));
      byName.append(names.get(source)).append('\t').append(names.get(target)).append('\n');
      byId.append(source).append(' ').append(target).append('\n');
    }
    Object[] small = {"--memory", "1k", "--threads", threads, "--temp-dir", scratch};
    compress(byName.toString(), Stream.concat(Arrays.stream(small), Stream.of("--names")).toArray())
        .ok();
    assertEquals(String.join(";", expected) + ";", arcs("g", "--names"));
    write(
        "v",
        IntStream.range(0, names.size())
            .mapToObj(i -> i + "\t" + names.get(i) + "\n")
            .collect(Collectors.joining()));
    compress(
            byId.toString(),
            Stream.concat(Arrays.stream(small), Stream.of("--vertices", at("v"))).toArray())
        .ok();
    assertEquals(expected, new TreeSet<>(List.of(arcs("g", "--names").split(";"))));
    assertEquals(Files.readString(at("v")), Cli.run("nodes", at("g")).ok());
    assertEquals(List.of(), list(scratch));
  }
}
