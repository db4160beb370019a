package dev.bitloom.tests.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedGraphsTest {
  @ParameterizedTest
  @CsvSource({
    "cnr-2000, db55a42aeba48ffea2a740285d9df875112869cd8fc7d7af65867f9414d72f41",
    "cnr-2000-t, 86105332081c7c37bc90868293f862608e38897122573b4ea905a2bbab3c53e6",
    "harvard500, cee23be0c24d2b2f22d8fc100584c62e2b4eceb1b675da6fb7a827d3ca241cd4",
    "harvard500-le, cee23be0c24d2b2f22d8fc100584c62e2b4eceb1b675da6fb7a827d3ca241cd4",
    "swh-example, 5dd48316bf97ebf4a8e18e7b35020af13b98cd75bb6938139b9cf048d3713991"
  })
  @Exhaustive(except = 1)
  void exportHasThePublishedDigest(String name, String digest) throws Exception {
    Path graph = Shared.graph(name);
    Cli export = Cli.run("export", graph);
    assertEquals(0, export.status(), export.err());
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(export.bytes());
    assertEquals(digest, HexFormat.of().formatHex(hash));

    JsonObject info =
        JsonParser.parseString(Cli.run("info", graph, "--json").ok()).getAsJsonObject();
    assertTrue(info.get("specialised").getAsBoolean());
    assertEquals(name.endsWith("-le") ? "little" : "big", info.get("endianness").getAsString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cnr-2000", "cnr-2000-t", "harvard500", "harvard500-le", "swh-example"})
  @Exhaustive(except = 1)
  void seeksAgreeAndIndexRebuildsTheOffsets(String name, @TempDir Path dir) throws Exception {
    Path original = Shared.graph(name);
    for (String extension : List.of(".graph", ".properties")) {
      Files.copy(Path.of(original + extension), dir.resolve(name + extension));
    }
    try (BvGraph indexed = BvGraph.open(original);
        BvGraph bare = BvGraph.open(dir.resolve(name))) {
      long[][] lists = Graphs.lists(indexed);
      Graphs.assertSame(lists, indexed);
      Graphs.assertSame(lists, bare);
    }
    Cli.run("index", dir.resolve(name)).ok();
    byte[] theirs = Files.readAllBytes(Path.of(original + ".offsets"));
    byte[] ours = Files.readAllBytes(dir.resolve(name + ".offsets"));
    assertEquals(0, ours.length % 8);
    // Either may have more zeros of padding.
    int padded = Math.max(theirs.length, ours.length);
    assertArrayEquals(Arrays.copyOf(theirs, padded), Arrays.copyOf(ours, padded));
  }

  @Test
  void aGraphWhoseFirstOffsetIsNotZeroIsRefused() {
    Cli.run("successors", Shared.file("cases/shifted.graph"), 0, 1, 2)
        .fails(1, "the first offset is not 0");
  }
}
