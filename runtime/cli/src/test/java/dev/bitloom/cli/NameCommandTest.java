package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameCommandTest {
  private static final long[][] LISTS = {{1, 2}, {2}, {}};
  private static final String NAMED = "c\ta b\nc\té\na b\té\n";

  @TempDir Path dir;

  private Cli run(String line) {
    return Cli.runIn(dir, line);
  }

  @BeforeEach
  void writeAsAPeer() throws IOException {
    WebGraphPeer.store(LISTS, dir.resolve("g"));
  }

  private Cli name(String list, String options) throws IOException {
    Files.writeString(dir.resolve("v"), list);
    return run("name @g --vertices @v" + options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0\tc\n1\ta b\n2\té\n",
        "c\na b\né",
        "\uFEFFid,name\r\n2,é\r\n0,c\r\n1,\"a b\"\r\n",
        "0\tc\t7\n1\ta b\t1\n2\té\t1\n"
      })
  void namesAreAttachedAndThePeerStillReadsTheGraph(String list) throws IOException {
    byte[] records = Files.readAllBytes(dir.resolve("g.graph"));
    name(list, "").ok();
    assertEquals(NAMED, run("export @g --names").ok());
    run("verify @g").ok();
    assertArrayEquals(records, Files.readAllBytes(dir.resolve("g.graph")));
    assertArrayEquals(
        new int[] {1, 2}, BVGraph.load(dir.resolve("g").toString()).successorArray(0));
  }

  @Test
  void namesAreReplacedOnlyByForceAndLabelsStay() throws IOException {
    Files.writeString(dir.resolve("arcs"), "0 1 4\n0 2 5\n1 2 6\n");
    run("compress @arcs @g --weights column --layout compact --force").ok();
    name("x\ny\nz\n", "").ok();
    name("c\na b\né\n", "").fails(1, "already exists");
    name("c\na b\né\n", " --force").ok();
    assertEquals("c\ta b\t4\nc\té\t5\na b\té\t6\n", run("export @g --names").ok());
    assertFalse(run("verify @g").ok().contains("not checked"));
  }

  @Test
  void aRepeatedNameShowsBothLinesAndAWayOn() throws IOException {
    name("a\nb\na\n", "").fails(1, "line 3", "line 1", "--rename-repeats");
    name("a\nb\na\n", " --rename-repeats --quiet").fails(0, "warning");
    assertEquals("0\ta\n1\tb\n2\ta#2\n", run("nodes @g").ok().replace("\"", ""));
  }

  @Test
  void aListForAnotherGraphChangesNothing() throws IOException {
    String properties = Files.readString(dir.resolve("g.properties"));
    name("1\ta\n2\tb\n3\tc\n", "").fails(1, "line 3", "count from 1");
    name("a\n#b\nc\n", "").fails(1, "2 of the graph's 3 nodes", "--no-comments");
    name("", "").fails(1, "0 of the graph's 3 nodes");
    assertEquals(properties, Files.readString(dir.resolve("g.properties")));
    assertFalse(Files.exists(dir.resolve("g.names")));
    Cli refusal = run("compress @g @named --vertices @v");
    refusal.fails(2, "--vertices is for text", "`bitloom name`");
    assertFalse(refusal.err().contains("--header"));
  }

  @Test
  void oddRowsAreReadRightOrShown() throws IOException {
    name("2\tc\n1\t\n0\ta\n", "").fails(0, "no name is given for 1");
    assertEquals("0\ta\n1\t1\n2\tc\n", run("nodes @g").ok());
    name("0.0,a\n1.0,b\n2.0,c\n", " --force --quiet").fails(0, "is read as one name");
    name("URL\nb\nc\n", " --force").fails(1, "skipped as a header");
    Files.write(dir.resolve("v"), new byte[] {'a', '\n', 'b', '\n', (byte) 0xE9});
    run("name @g --vertices @v --force --encoding windows-1252").ok();
    assertEquals("0\ta\n1\tb\n2\té\n", run("nodes @g").ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Apollo 11\n", "New York\nApollo\n", "Apollo\nApollo 11\n"})
  void aPreferenceTakesWholeLinesForNames(String list) throws IOException {
    name("Apollo\nApollo 11\nNew York\n", "").ok();
    Files.writeString(dir.resolve("list"), list);
    Files.writeString(dir.resolve("weights"), list.replace("\n", "\t1\n"));
    assertEquals(
        run("pagerank @g --names --preference @weights").ok(),
        run("pagerank @g --names --preference @list").ok());
  }
}
