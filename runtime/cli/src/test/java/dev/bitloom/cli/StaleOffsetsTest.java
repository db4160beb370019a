package dev.bitloom.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.graph.visit.BreadthFirstVisit;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import dev.bitloom.tests.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Offsets of another graph that lead to well-formed records, and pass the spot checks. */
class StaleOffsetsTest extends Workspace {
  private static final int NODES = 2000;
  private static final int OLD_HOLE = 1010;
  private static final int NEW_HOLE = 1090;

  /** Writes a graph whose records all take 8 bits, but for 8 empty ones that take 1. */
  private void write(String name, int hole, Object... options) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int node = 0; node < NODES - 4; node++) {
      int target = node + 1 + random.nextInt(3);
      if (node < hole || node >= hole + 8) {
        text.append(node + " " + target + " " + (node == hole + 8 ? 200 : 1) + "\n");
      }
    }
    Files.writeString(at(name + ".txt"), text);
    Object[] common = {"compress", at(name + ".txt"), at(name), "--window", 0, "--nodes", NODES};
    Cli.run(Stream.of(common, options).flatMap(Stream::of).toArray()).ok();
  }

  private void mix(String part, String index, Object... options) throws IOException {
    write("old", OLD_HOLE, options);
    write("g", NEW_HOLE, options);
    Files.copy(at("old" + part), at("g" + part), REPLACE_EXISTING);
    Files.delete(at("g" + index));
  }

  private void editProperties(UnaryOperator<String> edit) throws IOException {
    Files.writeString(at("g.properties"), edit.apply(Files.readString(at("g.properties"))));
  }

  private void dropChecksums() throws IOException {
    editProperties(text -> text.replaceAll("crc32c.*\n", ""));
  }

  @Test
  void offsetsMustMatchTheirChecksum() throws IOException {
    mix(".offsets", ".index");
    Cli.run("successors", at("g"), 1050).fails(1, "g.offsets", "checksum", "index --force");
    Cli.run("index", at("g"), "--force").ok();
    assertEquals(
        Cli.run("successors", at("old"), 1050).ok(), Cli.run("successors", at("g"), 1050).ok());
  }

  @Test
  void soMustThoseOfLabels() throws IOException {
    mix(".labeloffsets", ".labelindex", "--weights", "column");
    try (LabelledBvGraph graph = LabelledBvGraph.open(at("g"))) {
      String fault =
          assertThrows(MalformedDataException.class, () -> graph.cursor().seek(1050)).getMessage();
      assertTrue(fault.contains("g.labeloffsets") && fault.contains("checksum"), fault);
    }
  }

  @Test
  void aPeersPaddingDoesNotCount() throws IOException {
    write("g", NEW_HOLE);
    String list = Cli.run("successors", at("g"), 1050).ok();
    Files.delete(at("g.index"));
    Files.write(at("g.offsets"), new byte[16], APPEND);
    assertEquals(list, Cli.run("successors", at("g"), 1050).ok());
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "500, true", "500, false"})
  void withNoChecksumTheEndOfARangeShowsThem(long from, boolean inBatches) throws IOException {
    mix(".offsets", ".index");
    dropChecksums();
    try (BvGraph graph = BvGraph.open(at("g"))) {
      MalformedDataException fault =
          assertThrows(
              MalformedDataException.class,
              () -> {
                scan(graph, from, 1050, inBatches);
                scan(graph, 1050, NODES, inBatches);
              });
      assertTrue(fault.getMessage().contains("g.offsets"), fault.getMessage());
      assertTrue(fault.getMessage().contains("node 1049"), fault.getMessage());
    }
  }

  @Test
  void withNoChecksumSeeksToAllNodesShowThemInAnyOrder() throws IOException {
    mix(".offsets", ".index");
    dropChecksums();
    for (int stride : new int[] {NODES - 1, 7, 1001}) {
      try (BvGraph graph = BvGraph.open(at("g"))) {
        NodeCursor cursor = graph.cursor();
        assertStale(() -> LongStream.range(0, NODES).forEach(i -> cursor.seek(i * stride % NODES)));
      }
    }
    Cli.run("components", at("g"), "--strong").fails(1, "g.offsets", "index --force");
    Cli.run("permute", at("g"), at("p")).fails(1, "g.offsets", "index --force");
    assertFalse(Files.exists(at("p.graph")));
  }

  @Test
  void soDoOutdegrees() throws IOException {
    mix(".offsets", ".index");
    dropChecksums();
    try (BvGraph graph = BvGraph.open(at("g"))) {
      NodeCursor cursor = graph.cursor();
      assertStale(() -> LongStream.range(0, NODES).forEach(i -> cursor.outdegreeOf(i * 7 % NODES)));
    }
  }

  @Test
  void aJobOnAFewNodesFirstChecksEveryOffset() throws IOException {
    write("g", NEW_HOLE);
    String visit = Cli.run("bfs", at("g"), 1050).ok();
    dropChecksums();
    Files.delete(at("g.index"));
    assertEquals(visit, Cli.run("bfs", at("g"), 1050).ok());

    write("old", OLD_HOLE);
    Files.copy(at("old.offsets"), at("g.offsets"), REPLACE_EXISTING);
    Cli.run("bfs", at("g"), 1050).fails(1, "g.offsets", "index --force");
    try (BvGraph graph = BvGraph.open(at("g"))) {
      // The records around this node fit the stale offsets, though they are other nodes'.
      long[] roots = {1050};
      BreadthFirstVisit.Filter rootOnly = (node, parent, distance) -> distance == 0;
      assertStale(
          () ->
              BreadthFirstVisit.of(graph)
                  .visit(roots, rootOnly, (node, parent, distance) -> Optional.empty()));
      assertStale(
          () -> ParallelBreadthFirstVisit.of(graph).threads(2).visit(roots, 1, (n, d) -> {}));
      assertStale(() -> Subgraph.of(graph, NodeSet.of(NODES, 1050, 1051)).numArcs());
    }
  }

  @Test
  void soDoesAJumpFromTheMiddleOfAScan() throws IOException {
    mix(".offsets", ".index");
    dropChecksums();
    try (BvGraph graph = BvGraph.open(at("g"))) {
      NodeCursor cursor = graph.cursor();
      LongStream.range(0, 1050).forEach(cursor::seek);
      assertStale(() -> cursor.seek(1060));
      cursor.seek(5);
      assertEquals(1, cursor.outdegree());
    }
  }

  @Test
  void anIndexThatWasCopiedWithThemProvesNothing() throws IOException {
    write("g", OLD_HOLE);
    write("new", NEW_HOLE);
    dropChecksums();
    Cli.run("index", at("g"), "--force").ok();
    Files.copy(at("new.graph"), at("g.graph"), REPLACE_EXISTING);
    Files.setLastModifiedTime(at("g.graph"), FileTime.fromMillis(1000));
    Cli.run("components", at("g"), "--strong").fails(1, "g.offsets", "index --force");
  }

  private static void assertStale(Executable seeks) {
    String fault = assertThrows(MalformedDataException.class, seeks).getMessage();
    assertTrue(fault.contains("g.offsets"), fault);
  }

  private static void scan(BvGraph graph, long from, long to, boolean inBatches) {
    BatchCursor batch = graph.batches(from, to);
    NodeCursor cursor = graph.cursor(from, to);
    BooleanSupplier next = inBatches ? batch::next : cursor::next;
    while (next.getAsBoolean()) {
      assertTrue(inBatches ? batch.firstNode() < to : cursor.node() < to);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index",
        "export",
        "pagerank",
        "components",
        "stats",
        "rank",
        "distances",
        "diameter",
        "toposort"
      })
  void recordsOfAnotherGraphGiveNoResultAndNoOffsets(String command) throws IOException {
    write("old", OLD_HOLE);
    write("g", NEW_HOLE);
    byte[] offsets = Files.readAllBytes(at("g.offsets"));
    Files.copy(at("old.graph"), at("g.graph"), REPLACE_EXISTING);
    Cli run = Cli.run(command, at("g"), command.equals("components") ? "--weak" : "--force");
    run.fails(1, "g.graph", "its checksum is");
    assertEquals(0, run.bytes().length);
    assertArrayEquals(offsets, Files.readAllBytes(at("g.offsets")));
  }

  @Test
  void aWrongChecksumOfTheOffsetsIsTracedToTheProperties() throws IOException {
    write("g", NEW_HOLE);
    editProperties(text -> text.replaceAll("(crc32c.offsets=).*", "$112345678"));
    Cli.run("index", at("g"), "--force")
        .fails(1, "g.properties", "crc32c.offsets", "remove this key");
    editProperties(text -> text.replaceAll("crc32c.offsets=.*\n", ""));
    Cli.run("index", at("g"), "--force").ok();
    assertFalse(Cli.run("successors", at("g"), 1050).ok().isBlank());
  }
}
