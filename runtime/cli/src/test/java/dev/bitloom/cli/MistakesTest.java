package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Fixtures;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users really get wrong, and the remedy that each message must give. */
class MistakesTest extends Fixtures {
  private static void assertAllRefuse(Path graph, String... fragments) {
    for (String command : List.of("info", "verify", "export", "distances")) {
      Cli.run(command, graph).fails(1, fragments);
    }
    Cli.run("successors", graph, 0).fails(1, fragments);
  }

  private static void assertSays(Class<? extends Exception> type, Executable call, String text) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(text), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges.txt", "edges.graph"})
  void anEdgeListForAGraph(String name) throws IOException {
    assertAllRefuse(Files.writeString(at(name), "0 1\n1 2\n"), "edge list", "bitloom compress");
  }

  @Test
  void missingProperties() throws IOException {
    store("g", LISTS);
    Files.delete(at("g.properties"));
    assertAllRefuse(at("g"), "g.properties: no such file", "put this one beside the other");
  }

  @Test
  void aCountThatIsNoNumber() throws IOException {
    assertAllRefuse(set(store("g", LISTS), "nodes=abc"), "g.properties: nodes=abc", "whole number");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 300, 900})
  void offsetsFromAnotherGraph(int nodes) throws IOException {
    store("g", LISTS);
    store("other", Graphs.random(new Random(200_003), nodes));
    Files.write(at("g.offsets"), Files.readAllBytes(at("other.offsets")));
    Cli.run("successors", at("g"), 7).fails(1, "g.offsets", "bitloom index --force");
    Cli.run("verify", at("g")).fails(1, "g.offsets", "bitloom index --force");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.graph", "g.properties"})
  void aFailedDownload(String name) throws IOException {
    store("g", LISTS);
    Files.writeString(at(name), "\n<!DOCTYPE html>\n<html>" + "<p>Not found</p>".repeat(500));
    assertAllRefuse(at("g"), name, "HTML", "download the raw file");
    Files.writeString(at(name), "version https://git-lfs.github.com/spec/v1\noid sha256:00\n");
    String place = name.equals("g.graph") ? ", bit 0: " : ": ";
    assertAllRefuse(at("g"), name + place, "git lfs pull");
  }

  @Test
  void anEfGraph() throws IOException {
    set(store("g", LISTS), "graphclass=it.unimi.dsi.webgraph.EFGraph");
    assertAllRefuse(at("g"), "EFGraph", "convert it with WebGraph");
  }

  @Test
  void aNewerVersion() throws IOException {
    assertAllRefuse(set(store("g", LISTS), "version=9"), "version=9", "a newer Bitloom");
  }

  @Test
  void aNodeOutOfRange() throws IOException {
    store("g", LISTS);
    for (String command : List.of("successors", "dump", "bfs")) {
      Cli.run(command, at("g"), 300).fails(1, "no node 300", "0 to 299");
    }
    try (BvGraph graph = BvGraph.open(at("g"))) {
      assertSays(IndexOutOfBoundsException.class, () -> graph.cursor().seek(300), "no node 300");
      assertSays(IndexOutOfBoundsException.class, () -> graph.cursor().seek(-1), "which has 300");
    }
  }

  @Test
  void aCursorAfterClose() throws IOException {
    BvGraph graph = BvGraph.open(store("g", LISTS));
    NodeCursor cursor = graph.cursor();
    graph.close();
    for (Executable use : List.<Executable>of(cursor::next, () -> cursor.seek(1), graph::cursor)) {
      assertSays(IllegalStateException.class, use, "finish with its cursors before closing it");
    }
  }

  @Test
  @Exhaustive
  void tooSmallAHeap() throws Exception {
    Cli.run("compress", Files.writeString(at("arcs"), "0 1\n"), at("g"), "--nodes", 30_000_000)
        .ok();
    inSmallHeap("distances", at("g")).fails(1, "the heap has room for", "JAVA_OPTS=-Xmx");
    inSmallHeap("permute", at("g"), at("out")).fails(1, "heap", "JAVA_OPTS=-Xmx");
  }
}
