package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class VisitCommandsTest {
  private static final long[][] DIAMOND = {{1, 2}, {3}, {2, 3}, {0}, {3}};

  @TempDir Path directory;

  private Path store(long[][] lists) throws IOException {
    return WebGraphPeer.store(lists, directory.resolve("g"));
  }

  private static JsonObject json(Cli run) {
    return JsonParser.parseString(run.ok()).getAsJsonObject();
  }

  private static Document svg(Path file) throws Exception {
    String text = Files.readString(file);
    assertFalse(text.contains("NaN") || text.contains("Infinity"), text);
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
  }

  @Test
  void bfsPrintsNodesByDistanceAndThenId() throws IOException {
    Path graph = store(DIAMOND);
    assertEquals("0\t0\n1\t1\n2\t1\n3\t2\n", Cli.run("bfs", graph, 0).ok());
    assertEquals("1\t0\n4\t0\n3\t1\n0\t2\n2\t3\n", Cli.run("bfs", graph, 4, 1, 4).ok());
    assertEquals("4\t0\n3\t1\n", Cli.run("bfs", graph, 4, "--max-distance", 1).ok());
    Cli.run("bfs", graph, 5).fails(1, "has no node 5");
    Cli.run("bfs", graph, "x").fails(2, "a whole number; if it is a name, give --names");
    Cli.run("bfs", graph).fails(2, "at least one");
    Cli.run("bfs", graph, 0, "--max-distance=-1").fails(2, "0 or more");
  }

  @Test
  void distancesOfHarvard500AsJson() {
    JsonObject exact = json(Cli.run("distances", Shared.graph("harvard500"), "--exact", "--json"));
    assertEquals(
        "[500,3063,13822,67547,134162,158251,167136,167950,168154]",
        exact.get("neighbourhoodFunction").toString());
    assertEquals(3.76322299796615, exact.get("averageDistance").getAsDouble());
    assertEquals(4.713047449043132, exact.get("effectiveDiameter").getAsDouble());
    assertEquals(4, exact.get("medianDistance").getAsDouble());
    assertEquals(0.2980711529596549, exact.get("spid").getAsDouble());
    assertEquals(5.097558236039566, exact.get("harmonicDiameter").getAsDouble());
    JsonObject estimate =
        json(Cli.run("distances", Shared.graph("harvard500"), "--json", "--seed", 5));
    assertEquals(exact.keySet(), estimate.keySet());
    assertEquals(5, estimate.get("seed").getAsLong());
    assertEquals(0.0325, estimate.get("relativeStandardError").getAsDouble());
    assertEquals(168154, estimate.get("reachablePairs").getAsDouble(), 3 * 0.0325 * 168154);
  }

  @Test
  void writesTheSameSummaryAndFilesInAnyLocale() throws Exception {
    Path graph = store(new long[][] {{1}, {2}, {3}, {}});
    Path plot = directory.resolve("plot.svg");
    Path ranks = directory.resolve("ranks.tsv");
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    Cli run;
    try {
      run = Cli.run("distances", graph, "--exact", "--plot", plot, "--centralities", ranks);
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(
        """
        nodes               4
        arcs                3
        method              exact
        reachable pairs     10 (62.50% of all)
        average distance    1.000
        median distance     2
        effective diameter  2.000
        diameter            3
        harmonic diameter   2.769
        spid                1.000

        distance  pairs    share   within
               0      4   40.00%   40.00%  ####################################
               1      3   30.00%   70.00%  ###########################
               2      2   20.00%   90.00%  ##################
               3      1   10.00%  100.00%  #########
        """,
        run.ok().substring(run.ok().indexOf('\n') + 1));
    assertEquals("", run.err());
    assertEquals("0\t0.000000\n1\t1.000000\n2\t1.500000\n3\t1.833333\n", Files.readString(ranks));
    assertEquals("1: 30.00%", svg(plot).getElementsByTagName("rect").item(2).getTextContent());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 1000})
  void showsEmptyGraphsAndLongPathsUnderAnyName(int nodes) throws Exception {
    long[][] lists = new long[nodes][];
    Arrays.setAll(lists, x -> nodes > 5 && x + 1 < nodes ? new long[] {x + 1} : new long[0]);
    String name = "a<b>&'%s\"]]>";
    Path graph = WebGraphPeer.store(lists, directory.resolve(name + "\u0001"));
    Path plot = directory.resolve("plot.svg");
    for (String method : List.of("--exact", "--registers=16")) {
      String summary = Cli.run("distances", graph, method, "--plot", plot, "--force").ok();
      assertTrue(summary.lines().count() < 65 && !summary.contains("NaN"), summary);
      assertEquals(
          "Distances in " + name + "?",
          svg(plot).getElementsByTagName("title").item(0).getTextContent());
      JsonObject object = json(Cli.run("distances", graph, method, "--json"));
      assertEquals(nodes == 5, object.get("harmonicDiameter").isJsonNull());
    }
  }

  @Test
  void exactSaysWhatALargeGraphWillCost() throws IOException {
    Path graph =
        store(
            LongStream.range(0, 100_000)
                .mapToObj(node -> new long[] {node})
                .toArray(long[][]::new));
    Cli run = Cli.run("distances", graph, "--exact", "--threads", 1);
    assertTrue(run.ok().contains("100000 (0.00% of all)"));
    assertTrue(
        run.err().matches("(?s)--exact makes \\d+ passes .* MiB .* order of \\d+ \\w+\\. .*"),
        run.err());
    assertEquals("", Cli.run("distances", graph, "--exact", "--quiet").err());
  }

  @Test
  void refusesBadOptionsAndLosesNoFile() throws IOException {
    Path graph = store(DIAMOND);
    Path taken = Files.writeString(directory.resolve("taken"), "mine");
    Path free = directory.resolve("free");
    Cli.run("distances", graph, "--plot", free, "--centralities", taken).fails(1, "--force");
    Cli.run("distances", graph, "--plot", free, "--centralities", free).fails(2, "its own file");
    Cli.run("distances", graph, "--plot", directory, "--force").fails(1, "is a directory");
    Cli.run("distances", graph, "--plot", free.resolve("p.svg")).fails(1, "does not exist");
    Cli.run("distances", graph, "--centralities", "-").fails(2, "a file's name");
    Cli.run("distances", graph, "--plot", free, "--registers", 100).fails(2, "power of two");
    Cli.run("distances", graph, "--exact", "--seed", 1).fails(2, "--exact");
    assertEquals("mine", Files.readString(taken));
    try (var files = Files.list(directory)) {
      assertEquals(4, files.count());
    }
  }

  @Test
  void aDamagedGraphIsAnErrorThatNamesItsFile() throws IOException {
    Path graph = store(Plain.graph(1, 3000));
    Path file = directory.resolve("g.graph");
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 0);
    Files.write(file, bytes);
    Cli.run("bfs", graph, 2999).fails(1, "g.graph");
    Cli.run("distances", graph).fails(1, "g.graph");
    Cli.run("distances", graph, "--exact").fails(1, "g.graph");
  }

  @Test
  @Exhaustive
  void thePackagedJarFitsItsWorkToASmallHeapOrSaysWhatItNeeds() throws Exception {
    Path graph = store(new long[60_000][0]);
    assertTrue(packaged(0, graph, "--exact").contains("60000 (0.00% of all)"));
    assertTrue(packaged(0, graph, "--registers=16").contains("60000 (0.00% of all)"));
    assertTrue(packaged(0, graph, "--registers=1024").contains("standard error 3.3%"));
    Cli.runWithInput(new byte[0], "compress", "-", graph, "--force", "--nodes", 1_000_000).ok();
    String refusal = packaged(1, graph, "--registers=1024");
    assertTrue(refusal.matches("(?s).*needs 38.4 MiB.*-Xmx1g\n"), refusal);
  }

  private static String packaged(int status, Path graph, String option) throws Exception {
    Process process =
        Cli.process(List.of("-Xmx32m"), "distances", graph, option)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), output);
    return output;
  }
}
