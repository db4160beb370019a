package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Labels and names are replaced with their graph, and damage to them is never more than an error.
 */
class AttachedFilesTest extends Workspace {
  private static final List<String> PARTS =
      List.of(
          "g-underlying.graph",
          "g-underlying.offsets",
          "g-underlying.properties",
          "g-underlying.index",
          "g.labelindex",
          "g.labels",
          "g.labeloffsets",
          "g.names",
          "g.properties");

  @ParameterizedTest
  @CsvSource({
    "g, --layout=standard",
    "g, --fit-codes",
    "g, --weights=count",
    "g-underlying, --weights=count"
  })
  void propertiesThatAreCutAnywhereAreRefused(String name, String option) throws IOException {
    compress("a b\nb c\n", "--names", option).ok();
    assertEveryCutIsRefused(name);
    Cli.run("name", at("g"), "--vertices", write("v", "x\ny\nz\n"), "--force").ok();
    assertEveryCutIsRefused(name);
  }

  private void assertEveryCutIsRefused(String name) throws IOException {
    String whole = Files.readString(at(name + ".properties"));
    for (int length = 0; length < whole.length() - 1; length++) {
      write(name + ".properties", whole.substring(0, length));
      assertThrows(
          MalformedDataException.class,
          () -> BvGraph.open(at("g")).close(),
          whole.substring(0, length));
    }
    write(name + ".properties", whole);
  }

  @Test
  void replacingAGraphRemovesWhatItHadAndNothingElse() throws IOException {
    compress("0 1").ok();
    compress("a b", "--names", "--weights", "count").ok();
    assertEquals(PARTS.stream().sorted().toList(), list(dir));
    Cli.run("transpose", at("g-underlying"), at("g-underlying"), "--force").fails(1, "labels of");
    write("g.labelobl", "stale");
    compress("0 1").ok();
    assertEquals(List.of("g.graph", "g.index", "g.offsets", "g.properties"), list(dir));
    write("g.names", "someone's notes");
    write("g.labels", "someone's classes");
    compress("1 0").ok();
    assertEquals("1 0;", arcs("g"));
    assertEquals("someone's classes", Files.readString(at("g.labels")));
    Files.delete(at("g.properties"));
    Files.delete(at("g.graph"));
    Files.delete(at("g.offsets"));
    Cli.run("compress", "-", at("g"), "--names").fails(1, "g.names", "--force");
  }

  @Test
  void thePropertiesHoldEachFilesChecksum() throws IOException {
    compress("a b", "--names", "--weights", "count").ok();
    for (String extension : List.of(".labels", ".labeloffsets", ".names")) {
      CRC32C checksum = new CRC32C();
      checksum.update(Files.readAllBytes(at("g" + extension)));
      String line =
          "crc32c" + extension + "=" + HexFormat.of().toHexDigits((int) checksum.getValue());
      assertTrue(Files.readAllLines(at("g.properties")).contains(line), line);
    }
  }

  private interface Reading {
    void run() throws IOException;
  }

  /** Flips, fills and cuts a file in many ways. Each must read in range or be refused by place. */
  private void damage(String name, Reading reading) throws IOException {
    byte[] whole = Files.readAllBytes(at(name));
    Random random = new Random(whole.length);
    int refused = 0;
    for (int round = 0; round < 240; round++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(bytes.length);
      switch (round % 4) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        default ->
            Arrays.fill(
                bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(8)), (byte) -(round % 2));
      }
      Files.delete(at(name));
      Files.write(at(name), bytes);
      try {
        reading.run();
      } catch (MalformedDataException e) {
        refused++;
        assertTrue(e.source().startsWith(at("g.").toString()), e.getMessage());
        assertTrue(e.node().isPresent() || e.bit().isPresent(), e.getMessage());
      }
    }
    assertTrue(refused > 40, name + ": only " + refused + " were refused");
    Files.delete(at(name));
    Files.write(at(name), whole);
  }

  private static void assertInRange(LabelledCursor cursor) {
    for (int i = 0; i < cursor.labelStart(cursor.outdegree()); i++) {
      assertTrue(cursor.labels()[i] >= 0 && cursor.labels()[i] <= Integer.MAX_VALUE);
    }
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive(except = 1)
  void damagedLabelsAreInRangeOrRefused(PeerLabels kind) throws IOException {
    kind.store(Graphs.random(new Random(64), 40), at("g"));
    Reading seeks =
        () -> {
          try (LabelledBvGraph graph = LabelledBvGraph.open(at("g"))) {
            LabelledCursor cursor = graph.cursor();
            for (int node = 39; node >= 0; node--) {
              cursor.seek(node);
              assertInRange(cursor);
            }
          }
        };
    Reading scan =
        () -> {
          try (LabelledBvGraph graph = LabelledBvGraph.open(at("g"))) {
            for (LabelledCursor cursor = graph.cursor(); cursor.next(); ) {
              assertInRange(cursor);
            }
          }
        };
    for (Reading reading : List.of(seeks, scan)) {
      damage("g.labels", reading);
      damage("g.labeloffsets", reading);
    }
    Files.delete(at("g.labeloffsets"));
    damage("g.labels", seeks);
  }

  @Test
  void aHugeListOfWidthZeroIsRefusedBeforeItIsAllocated() throws IOException {
    PeerLabels.LIST.store(new long[][] {{0}}, at("g"));
    write("g.properties", Files.readString(at("g.properties")).replace(",10)", ",0)"));
    Files.write(at("g.labels"), HexFormat.of().parseHex("00000003ffffffff"));
    Files.delete(at("g.labeloffsets"));
    Cli.run("export", at("g")).fails(1, "g.labels, node 0", "cannot fit");
  }

  @Test
  void damagedNamesAreInRangeOrRefused() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 50; i++) {
      text.append("host").append(i).append(" host").append((7 * i + 3) % 50).append('\n');
    }
    compress(text.toString(), "--names").ok();
    Cli.run("permute", at("g"), at("g"), "--force").ok();
    damage(
        "g.names",
        () -> {
          NodeNames names = NodeNames.map(at("g.names"), 50);
          for (int node = 0; node < 50; node++) {
            names.name(node);
            long found = names.node("host" + node).orElse(0);
            assertTrue(found >= 0 && found < 50);
          }
        });
    write("g.names", "lost");
    assertEquals("1\n", Cli.run("successors", at("g"), 0).ok());
    Cli.run("transpose", at("g"), at("t")).fails(1, "g.names", "not a file of node names");
    Cli.run("stats", at("g")).fails(1, "g.names", "its checksum is");
    Cli.run("nodes", at("g")).fails(1, "g.names", "not a file of node names");
  }
}
