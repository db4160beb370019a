package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.tests.support.Cli;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest extends Workspace {
  private static final String HOSTS = "c.org\ta.org\na.org\tb b\na.org\tc.org\n";
  private static final String ARCS = "a.org b b;a.org c.org;c.org a.org;";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HOSTS,
        "c.org a.org\na.org \"b b\"\n# a b\na.org c.org",
        "\ufeffSource,Target\r\nc.org, a.org\r\n\"a.org\",b b\r\n,\r\na.org,c.org\r\n",
        "Hosts that we crawled\n\nfrom_host;to_host\nc.org;a.org\na.org;b b\na.org;c.org\n",
        "page,link,hits\nc.org,a.org,1\na.org,b b,2\na.org,c.org,3\n",
        "#source\ttarget\n#generated today\n" + HOSTS
      })
  void readsNamesAsPeopleSaveThem(String text) {
    compress(text, "--names").ok();
    assertEquals(ARCS, arcs("g", "--names"));
    compress(text.replace("\ufeff", "").getBytes(UTF_16), "--names").ok();
    assertEquals(ARCS, arcs("g", "--names"));
  }

  @Test
  void whatCouldMeanTwoThingsIsSaid() {
    compress("pkg\tneeds\n" + HOSTS, "--names").fails(0, "line 1", "--header 1");
    assertFalse(compress(HOSTS, "--names").err().contains("--header"));
    compress("pkg\tneeds\n" + HOSTS, "--names", "--header", 1).ok();
    assertEquals(ARCS, arcs("g", "--names"));
    compress("from,to\nto,x\n", "--names", "--header", 0).ok();
    assertEquals("\"from\" to;to x;", arcs("g", "--names"));
    compress("a b\nNew York c\n", "--names").fails(1, "line 2", "double quotes");
    compress("a,b\nDoe, J,c\n", "--names").fails(1, "line 2", "double quotes");
    compress("#tag\tb\na\tb\n", "--names").fails(1, "line 1", "a comment or an arc");
    compress("a,b\nc,\n", "--names").fails(1, "line 2", "target is missing");
    compress("a,b\nb,caf\u00e9\n".getBytes(ISO_8859_1), "--names").fails(1, "line 2", "UTF-8");
    compress(HOSTS, "--names", "--nodes", 9).fails(2, "--nodes");
  }

  @Test
  void commandsAcceptAndPrintNames() throws IOException {
    compress(HOSTS, "--names").ok();
    assertEquals(
        "\"b b\" c.org\n\n", Cli.run("successors", at("g"), "--names", "a.org", "b b").ok());
    assertEquals("c.org\t0\na.org\t1\nb b\t2\n", Cli.run("bfs", at("g"), "--names", "c.org").ok());
    for (String unknown : List.of("a", "A.org", "a.org ", "d", "", "0")) {
      Cli.run("successors", at("g"), "--names", unknown).fails(1, "no node named");
    }
    assertEquals(3, ImmutableGraph.load(at("g").toString()).numArcs());
    compress("0 1").ok();
    Cli.run("export", at("g"), "--names").fails(1, "has no names");
  }

  @Test
  void awkwardNamesRoundTrip() {
    String text =
        "\"#a\"\t\" b \"\n\"%\"\t\"say \"\"hi\"\"\"\n007\t7\n\"t\tab\"\t\u00e9,\ud83d\ude00;\n";
    compress(text, "--names").ok();
    assertEquals(text, Cli.run("export", at("g"), "--names").ok());
  }

  @Test
  void transformsCarryNamesAndLabels() throws IOException {
    compress(HOSTS + "c.org\ta.org\n", "--names", "--weights", "count").ok();
    Cli.run("permute", at("g"), at("g"), "--force", "--permutation", write("p", "2\n0\n1\n")).ok();
    assertEquals("c.org a.org 2;a.org b b 1;a.org c.org 1;", arcs("g", "--names"));
    Cli.run("permute", at("g"), at("g"), "--force", "--permutation", at("p")).ok();
    Cli.run("transpose", at("g"), at("g"), "--force").ok();
    Cli.run("compress", at("g"), at("g"), "--force", "--fit-codes").ok();
    assertEquals("c.org a.org 1;a.org c.org 2;b b a.org 1;", arcs("g", "--names"));
    Cli.run("symmetrize", at("g"), at("g"), "--force", "--no-labels").ok();
    assertEquals("c.org a.org;a.org c.org;a.org b b;b b a.org;", arcs("g", "--names"));
  }

  @Test
  void manyNamesMapBothWaysAndTakeLessThanTheirText() throws IOException {
    List<String> urls = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      urls.add("https://www.host" + i % 37 + ".example/pages/" + i);
    }
    urls.add("x".repeat(300_000));
    Collections.shuffle(urls, new Random(3));
    try (GraphBuilder builder = GraphBuilder.create(at("g"), options(1, 1))) {
      builder.name(NodeNames.of(urls));
      builder.finish(urls.size());
    }
    try (BvGraph graph = BvGraph.open(at("g"))) {
      NodeNames names = graph.names().orElseThrow();
      for (int node = 0; node < urls.size(); node++) {
        assertEquals(urls.get(node), names.name(node));
        assertEquals(OptionalLong.of(node), names.node(urls.get(node)));
        assertEquals(OptionalLong.empty(), names.node(urls.get(node) + "/"));
      }
    }
    assertTrue(Files.size(at("g.names")) < 300_000 + 14 * urls.size());
    assertThrows(IllegalArgumentException.class, () -> NodeNames.of(List.of("a", "b", "a")));
    assertEquals(OptionalLong.empty(), NodeNames.of(List.of("?")).node("\ud800"));
  }

  @Test
  void theFileFormatIsPinned() throws IOException {
    compress("abd ab\n", "--names").ok();
    Cli.run("permute", at("g"), at("g"), "--force", "--permutation", write("p", "1\n0\n")).ok();
    assertEquals(
        "424c4e414d45530a"
            + "00000001"
            + "00000001"
            + "0000000000000002"
            + "00026162"
            + "020164"
            + "0000000000000000"
            + "0000000000000007"
            + "0100"
            + "0100",
        HexFormat.of().formatHex(Files.readAllBytes(at("g.names"))));
  }
}
