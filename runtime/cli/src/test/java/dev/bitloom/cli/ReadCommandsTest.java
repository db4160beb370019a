package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadCommandsTest {
  private static final String ARCS = "0\t1\n0\t2\n2\t0\n2\t2\n";

  @TempDir Path dir;
  private Path graph;

  @BeforeEach
  void store() throws IOException {
    graph = WebGraphPeer.store(new long[][] {{1, 2}, {}, {0, 2}}, dir.resolve("a \"b\" g"));
  }

  @Test
  void anyOfItsFilesNamesAGraph() {
    for (String extension : List.of("", ".graph", ".properties", ".offsets")) {
      assertEquals(ARCS, Cli.run("export", graph + extension).ok());
    }
  }

  @Test
  void infoKeepsNamesAsText() {
    var info = JsonParser.parseString(Cli.run("info", graph, "--json").ok()).getAsJsonObject();
    assertEquals(graph.toString(), info.get("graph").getAsString());
    assertEquals(3, info.get("nodes").getAsLong());
    assertEquals(4, info.get("arcs").getAsLong());
    assertTrue(Cli.run("info", graph).ok().contains("StandardBigEndianBvDecoder (generated)"));
  }

  @Test
  void successorsPrintsALineForEachNode() {
    assertEquals("0 2\n\n1 2\n", Cli.run("successors", graph, 2, 1, 0).ok());
    Cli.run("successors", graph, 0, 3).fails(1, "no node 3", "0 to 2");
    Cli.run("successors", graph, "x").fails(2, "not a node id");
    Cli.run("successors", graph).fails(2, "NODE");
  }

  @Test
  void nothingIsOverwrittenWithoutForce() throws IOException {
    Path file = Files.writeString(dir.resolve("arcs.tsv"), "precious");
    Cli.run("export", graph, file).fails(1, "arcs.tsv", "--force");
    assertEquals("precious", Files.readString(file));
    Cli.run("export", graph, file, "--force").ok();
    assertEquals(ARCS, Files.readString(file));
    Cli.run("index", graph).ok();
    Cli.run("index", graph).fails(1, ".offsets", "--force");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 16, 31})
  void offsetsAreIndexedWithAnyPadding(int zeros) throws IOException {
    Path offsets =
        Files.write(Path.of(graph + ".offsets"), new byte[zeros], StandardOpenOption.APPEND);
    byte[] before = Files.readAllBytes(offsets);
    Cli.run("index", graph).ok();
    Files.setLastModifiedTime(Path.of(graph + ".graph"), FileTime.fromMillis(1_000_000));
    assertArrayEquals(before, Files.readAllBytes(offsets));
    assertTrue(Cli.run("info", graph).ok().matches("(?s).*index +yes.*"));
  }

  @Test
  void anIndexOfTheSameLabelsOnOtherNodesIsStale() throws IOException {
    Path g = dir.resolve("g");
    byte[] first = null;
    for (int moved = 0; moved <= 1; moved++) {
      StringBuilder rows = new StringBuilder();
      for (int i = 0; i < 1000; i++) {
        rows.append(
            (i > 100 && i <= 110 ? i - moved : i)
                + " "
                + (i + 1) % 1000
                + " "
                + (8 + i % 7)
                + "\n");
      }
      Cli.run(
              "compress",
              Files.writeString(dir.resolve("rows"), rows),
              g,
              "--weights",
              "column",
              "--force")
          .ok();
      first = first == null ? Files.readAllBytes(dir.resolve("g.labelindex")) : first;
    }
    Files.delete(dir.resolve("g.labelindex"));
    Files.write(dir.resolve("g.labelindex"), first);
    LabelledCursor cursor = LabelledBvGraph.open(g).cursor();
    cursor.seek(105);
    assertEquals(9, cursor.labels()[0]);
    assertTrue(Cli.run("verify", g).ok().contains("is ignored"));
    Cli.run("index", g).ok();
    assertFalse(Cli.run("verify", g).ok().contains("not checked"));
  }

  @Test
  void aFailedExportLeavesNoFile() throws IOException {
    Path file = Path.of(graph + ".graph");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 2));
    Cli.run("export", graph, dir.resolve("out.tsv")).fails(1, ".graph, node 2, bit 1", "truncated");
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(3, files.count());
    }
  }

  @Test
  void missingFilesAreNamed() throws IOException {
    Cli.run("info", dir.resolve("nothing")).fails(1, "nothing.properties", "no such file");
    Cli.run("info", dir).fails(1, "is a directory");
    Cli.run("export", graph, dir.resolve("no/where")).fails(1, "directory does not exist");
    Files.delete(Path.of(graph + ".graph"));
    Cli.run("info", graph).fails(1, "g.graph", "beside the other");
  }

  @Test
  void foreignOffsetsAreNoticedAndCanBeRebuilt() throws IOException {
    Path other = WebGraphPeer.store(new long[][] {{}, {0, 1}, {1}}, dir.resolve("other"));
    Files.copy(
        Path.of(other + ".offsets"),
        Path.of(graph + ".offsets"),
        StandardCopyOption.REPLACE_EXISTING);
    Cli.run("successors", graph, 1).fails(1, "g.offsets", "bitloom index --force");
    Cli.run("index", graph, "--force").ok();
    assertEquals("0 2\n", Cli.run("successors", graph, 2).ok());
  }

  @Test
  void badUsageHasItsOwnStatus() {
    Cli.run().fails(2, "Usage");
    Cli.run("exprot", graph).fails(2, "export");
    Cli.run("export", graph, "--threads", "0").fails(2, "--threads");
    Cli.run("export", graph, "--memory", "lots").fails(2, "512m");
  }

  @Test
  @Exhaustive
  void aClosedPipeEndsTheJarQuietly() throws Exception {
    Path large = WebGraphPeer.store(Graphs.random(new Random(5), 50_000), dir.resolve("large"));
    Process process = Cli.process(List.of(), "export", large).start();
    assertTrue(process.getInputStream().read() > 0);
    process.getInputStream().close();
    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  @Test
  void outputDoesNotDependOnTheLocale() throws Exception {
    Process process =
        Cli.process(List.of("-Duser.language=de", "-Duser.country=DE"), "info", graph).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(Cli.run("info", graph).ok(), text);
    assertFalse(text.matches("(?s).*\\d,\\d.*"), text);
  }
}
