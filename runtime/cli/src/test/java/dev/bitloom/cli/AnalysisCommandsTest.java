package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.bitloom.tests.support.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandsTest extends Workspace {
  /** The strong components are {b, c, d}, {a} and {e}; e is apart from the rest. */
  @BeforeEach
  void makeGraph() {
    compress("a b 2\nb c 3\nc d 4\nd b 5\nd c 6\ne e 7\n", "--names", "--weights", "column").ok();
  }

  private String run(String command, Object... options) {
    return Cli.run(Stream.concat(Stream.of(command, at("g")), Arrays.stream(options)).toArray())
        .ok()
        .replace('\t', ' ')
        .replace('\n', ';');
  }

  private static double[] values(String rows) {
    return Arrays.stream(rows.split(";"))
        .mapToDouble(row -> Double.parseDouble(row.split(" ")[1]))
        .toArray();
  }

  @Test
  void pageRankWritesEveryDigitInEveryForm() throws IOException {
    double[] scores = values(run("pagerank", "--tolerance", "1e-12"));
    assertEquals(0.03, scores[0], 1e-12);
    assertEquals(0.2, scores[4], 1e-12);
    double[] binary = new double[5];
    ByteBuffer.wrap(
            Cli.run("pagerank", at("g"), "--tolerance", "1e-12", "--format", "binary").bytes())
        .asDoubleBuffer()
        .get(binary);
    assertArrayEquals(scores, binary);
    assertEquals(
        "c " + scores[2] + ";d " + scores[3] + ";",
        run("pagerank", "--tolerance", "1e-12", "--top", 2, "--names"));
    Cli.run("transpose", at("g"), at("t")).ok();
    assertArrayEquals(scores, values(run("pagerank", "--transpose", at("t"))), 1e-6);
    Cli.run("pagerank", at("g"), "--transpose", at("g")).fails(1, "another graph");
    Cli.run("pagerank", at("g"), "--alpha", 1).fails(2, "--alpha");
    Cli.run("pagerank", at("g"), "--format", "binary", "--top", 1).fails(2, "--top");
    Cli.run("pagerank", at("g"), at("g.names"), "--force").fails(1, "the graph's own files");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0\t1\n4\t3\n",
        "\ufeffnode;weight\r\n4;0,75\r\n0;0,25\r\n",
        "# seeds\n0 2.5E-1\n\n1 0\n4 .75"
      })
  void aPreferenceIsReadAsPeopleSaveIt(String text) throws IOException {
    assertArrayEquals(
        new double[] {0.25, 0, 0, 0, 0.75},
        values(run("pagerank", "--alpha", 0, "--preference", write("p", text))),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "0 1|5 1, line 2: there is no node 5",
    "0 1|1 -2, line 2: the weight \"-2\" is negative",
    "0 NaN, line 1: the weight \"NaN\" is not a number",
    "0 1|0 1, line 2: this node has a weight",
    "0 0, no node has a weight above 0",
    "0 1|1, line 2: the weight is missing",
    "a 1, --names",
    "0 1 2, line 1: a row must hold"
  })
  void aBadPreferenceIsRefusedByItsLine(String rows, String problem) throws IOException {
    Cli.run("pagerank", at("g"), at("out"), "--preference", write("p", rows.replace('|', '\n')))
        .fails(1, problem);
    assertFalse(Files.exists(at("out")));
  }

  @Test
  void aPointBesideDecimalCommasIsRefused() throws IOException {
    Cli.run("pagerank", at("g"), "--preference", write("p", "0\t1,5\n2\t1.200\n"))
        .fails(1, "line 2", "thousands");
  }

  @Test
  void aPreferenceMayHaveNamesAndIsNeverOverwritten() throws IOException {
    assertEquals(
        "e 1.0;", run("pagerank", "--names", "--top", 1, "--preference", write("p", "e\t9\n")));
    Cli.run("pagerank", at("g"), at("p"), "--force", "--names", "--preference", at("p"))
        .fails(1, "an input too");
    assertEquals("e\t9\n", Files.readString(at("p")));
  }

  @Test
  void componentsAreNumberedBySize() {
    assertEquals("0 1;1 0;2 0;3 0;4 2;", run("components", "--strong"));
    assertEquals("a 0;b 0;c 0;d 0;e 1;", run("components", "--weak", "--names"));
    assertEquals("1 0;2 0;", run("components", "--strong", "--top", 2, "--largest", at("h")));
    assertEquals("b c 3;c d 4;d b 5;d c 6;", arcs("h", "--names"));
    assertEquals(
        "0000000100000000000000000000000000000002",
        HexFormat.of()
            .formatHex(Cli.run("components", at("g"), "--strong", "--format", "binary").bytes()));
    Cli.run("components", at("g")).fails(2, "--strong or --weak");
  }

  @Test
  void statsCountsAndPlots() throws Exception {
    compress("0 1\n0 2\n1 2\n2 2\n3 2\n3 4\n", "--nodes", 6).ok();
    JsonObject stats =
        JsonParser.parseString(Cli.run("stats", at("g"), "--json", "--plot", at("p.svg")).ok())
            .getAsJsonObject();
    assertEquals(
        List.of(6, 6, 1, 2, 3, 1, 2, 4),
        Stream.of(
                "nodes",
                "arcs",
                "loops",
                "dangling",
                "sources",
                "isolated",
                "maxOutdegree",
                "maxIndegree")
            .map(key -> stats.get(key).getAsInt())
            .toList());
    assertEquals("{\"0\":3,\"1\":2,\"4\":1}", stats.get("indegreeDistribution").toString());
    assertEquals(
        "{\"node\":2,\"degree\":4}", stats.getAsJsonArray("topIndegree").get(0).toString());
    assertEquals(
        4,
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(at("p.svg").toFile())
            .getElementsByTagName("circle")
            .getLength());
    assertTrue(run("stats").contains("dangling            2 (33.33%)"));
  }

  @Test
  void mapMergesDropsAndCounts() throws IOException {
    Path mapping = write("m", "0\n1\n1\n0\n-1\n");
    Cli.run("map", at("g"), at("h"), "--mapping", mapping)
        .fails(0, "names are left out", "2 nodes");
    assertEquals("0 1 13;1 0 4;1 1 3;", arcs("h"));
    Cli.run(
            "map",
            at("g"),
            at("h"),
            "--force",
            "--mapping",
            mapping,
            "--merge",
            "max",
            "--no-loops")
        .ok();
    assertEquals("0 1 6;1 0 4;", arcs("h"));
    Cli.run(
            "map",
            at("g"),
            at("h"),
            "--force",
            "--mapping",
            mapping,
            "--weights",
            "count",
            "--vertices",
            write("v", "0\tz\n1\ty\n2\tx\n"))
        .fails(0, "3 nodes");
    assertEquals("z y 3;y z 1;y y 1;", arcs("h", "--names"));
    Files.write(
        mapping,
        ByteBuffer.allocate(20).putInt(-1).putInt(1).putInt(0).putInt(-1).putInt(2).array());
    Cli.run("map", at("g"), at("g"), "--force", "--mapping", mapping).ok();
    assertEquals("b c 3;e e 7;", arcs("g", "--names"));
  }

  @ParameterizedTest
  @CsvSource({
    "0|1, ends after 2 ids",
    "0|1|2|3|4|5, line 6",
    "0|-2|0|0|0, line 2: the new id -2",
    "0|x|0|0|0, line 2",
    "NA|0|0|0|0, line 1: \"NA\" is taken for a header",
    "0|0|0|0|7, line 5: the node 7 is not among the vertices",
    "0 0|1 1, line 1"
  })
  void aBadMappingIsRefusedByItsLine(String rows, String problem) throws IOException {
    Cli.run(
            "map",
            at("g"),
            at("h"),
            "--mapping",
            write("m", rows.replace('|', '\n')),
            "--vertices",
            write("v", "0\n1\n2\n3\n4\n5\n"))
        .fails(1, problem);
    assertFalse(Files.exists(at("h.graph")));
  }

  @Test
  void rankJoinsTheTwoOrders() throws IOException {
    double[] scores = values(run("pagerank"));
    List<String> rows = List.of(run("rank", "--exact", "--names").split(";"));
    assertEquals(
        List.of(
            "#harmonicc_pos #harmonicc_val #pr_pos #pr_val #name",
            "1 2.5 4 " + scores[1] + " b",
            "2 2.5 1 " + scores[2] + " c"),
        rows.subList(0, 3));
    assertEquals("5 0.0 3 " + scores[4] + " e", rows.get(5));
    assertEquals(2, run("rank", "--top", 1).split(";").length);
  }

  @Test
  void aLongTableHasEveryNodeOnce() {
    compress("0 1\n", "--nodes", 8192).ok();
    List<String[]> rows =
        Stream.of(run("rank", "--memory", "1m", "--registers", 64).split(";"))
            .skip(1)
            .map(row -> row.split(" "))
            .toList();
    assertEquals(
        IntStream.rangeClosed(1, 8192).mapToObj(String::valueOf).toList(),
        rows.stream().map(row -> row[0]).toList());
    assertEquals(8192, rows.stream().map(row -> row[4]).distinct().count());
  }

  @Test
  void distancesSaveMoreForEachNode() throws IOException {
    run(
        "distances",
        "--exact",
        "--names",
        "--top",
        3,
        "--centralities",
        at("h"),
        "--closeness",
        at("c"),
        "--reachable",
        at("r"));
    assertEquals("b\t2.500000\nc\t2.500000\nd\t1.833333\n", Files.readString(at("h")));
    assertEquals("b\t0.25\nc\t0.25\nd\t" + 1.0 / 6 + "\n", Files.readString(at("c")));
    assertEquals("b\t4\nc\t4\nd\t4\n", Files.readString(at("r")));
    run("distances", "--exact", "--centralities", at("h"), "--force", "--decimals", 10);
    assertTrue(Files.readString(at("h")).contains("3\t1.8333333333\n"));
    Cli.run("distances", at("g"), "--memory", 1).fails(0, "warning: HyperBall cannot keep within");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void graphsWithoutNodesOrArcsHaveResults(int nodes) throws IOException {
    compress("", "--nodes", nodes).ok();
    assertEquals(nodes == 0 ? "" : "0 0.5;1 0.5;", run("pagerank"));
    assertEquals(nodes == 0 ? "" : "0 0;1 1;", run("components", "--strong", "--largest", at("h")));
    assertEquals(nodes == 0 ? "" : "0 0;1 1;", run("components", "--weak"));
    assertEquals(1 + nodes, run("rank").split(";").length);
    assertTrue(run("stats", "--json", "--plot", at("p.svg")).contains("\"isolated\": " + nodes));
    Cli.run("map", at("g"), at("h"), "--force", "--mapping", write("m", "-1\n".repeat(nodes)))
        .fails(0, "0 nodes");
  }

  @Test
  void reorderKeepsNamesAndLabelsWithTheirNodes() throws IOException {
    Random random = new Random(16);
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(
                arc ->
                    "n"
                        + arc % 300
                        + " n"
                        + (arc % 300 + 7 * random.nextInt(5)) % 300
                        + " "
                        + arc
                        + "\n")
            .collect(Collectors.joining());
    compress(rows, "--names", "--weights", "column").ok();
    Set<String> before = Set.of(arcs("g", "--names").split(";"));
    Cli named = Cli.run("reorder", at("g"), at("h"));
    named.fails(0, "before: ", "after: ");
    assertFalse(
        named.err().contains("--save-permutation") || named.err().contains("is kept"), named.err());
    assertEquals(before, Set.of(arcs("h", "--names").split(";")));
    compress(arcs("g", "--no-labels").replace(';', '\n')).ok();
    Cli.run("reorder", at("g"), at("h"), "--force").fails(0, "--save-permutation");
    Cli.run("reorder", at("g"), at("h"), "--force", "--seed", 3, "--save-permutation", at("p"))
        .ok();
    Cli.run("permute", at("g"), at("k"), "--permutation", at("p")).ok();
    assertEquals(-1, Files.mismatch(at("h.graph"), at("k.graph")));
    Cli.run("compress", at("h"), at("k"), "--force", "--effort", "best", "--fit-codes").ok();
    Cli.run("reorder", at("k"), at("k"), "--force", "--window", 0).fails(1, "a larger one");
    compress("", "--nodes", 5).ok();
    Cli.run("reorder", at("g"), at("g"), "--force").fails(0, "the given one is kept");
  }
}
