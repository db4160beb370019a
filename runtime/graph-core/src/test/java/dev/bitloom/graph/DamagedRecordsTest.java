package dev.bitloom.graph;

import static dev.bitloom.model.BvField.BLOCKS;
import static dev.bitloom.model.BvField.BLOCK_COUNTS;
import static dev.bitloom.model.BvField.FIRST_RESIDUALS;
import static dev.bitloom.model.BvField.INTERVAL_COUNTS;
import static dev.bitloom.model.BvField.INTERVAL_LENGTHS;
import static dev.bitloom.model.BvField.INTERVAL_STARTS;
import static dev.bitloom.model.BvField.OUTDEGREES;
import static dev.bitloom.model.BvField.REFERENCES;
import static dev.bitloom.model.BvField.RESIDUALS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way in which a record can be wrong, in both orders, generated and general. */
class DamagedRecordsTest {
  @TempDir Path dir;
  private int graphs;

  /** Node 0 has the successors 2 and 5; the damage makes the record of node 1. */
  private void assertRefused(String fragment, Consumer<Records> damage) throws IOException {
    for (Endianness order : Endianness.values()) {
      for (int k : new int[] {3, 7}) {
        Records records =
            new Records(BvCodeSet.DEFAULT.withGroup("residuals", BuiltInCodes.zeta(k)), order);
        records.put(OUTDEGREES, 2).put(REFERENCES, 0).put(INTERVAL_COUNTS, 0);
        damage.accept(records.put(FIRST_RESIDUALS, 4).put(RESIDUALS, 2));
        Path basename =
            records.save(
                dir.resolve("g" + graphs++),
                "nodes=10",
                "arcs=50",
                "endianness=" + order,
                "compressionflags=RESIDUALS_ZETA" + k);
        try (BvGraph graph = BvGraph.open(basename)) {
          assertEquals(k == 3, graph.isSpecialised());
          NodeCursor cursor = graph.cursor();
          assertTrue(cursor.next());
          assertArrayEquals(new long[] {2, 5}, Graphs.list(cursor));
          MalformedDataException e = assertThrows(MalformedDataException.class, cursor::next);
          assertTrue(e.getMessage().contains(fragment), e.getMessage());
          assertEquals(basename + ".graph", e.source());
          assertEquals(1, e.node().orElseThrow());
          assertTrue(e.bit().orElseThrow() >= 12);
          assertEquals(0, cursor.outdegree(), "no earlier list may show through");
          assertThrows(MalformedDataException.class, cursor::next);
        }
      }
    }
  }

  @Test
  void afterAFailureACursorAnswersAsANewOneDoes() throws IOException {
    Random random = new Random(1);
    long[][] lists = new long[100][];
    Arrays.setAll(lists, node -> random.longs(4, 40, 48).sorted().distinct().toArray());
    BvCompressor.compress(Graphs.of(lists), dir.resolve("sound"), BvOptions.DEFAULT);
    int failures = 0;
    for (int bit = 200; bit < 600; bit++) {
      Path basename = dir.resolve("flipped" + bit);
      byte[] bytes = Files.readAllBytes(dir.resolve("sound.graph"));
      bytes[bit / 8] ^= (byte) (1 << (bit % 8));
      Files.write(Path.of(basename + ".graph"), bytes);
      for (String suffix : List.of(".index", ".properties")) {
        Files.copy(dir.resolve("sound" + suffix), Path.of(basename + suffix));
      }
      try (BvGraph graph = BvGraph.open(basename)) {
        NodeCursor cursor = graph.cursor();
        int node = 0;
        while (node < 100 && listOrNull(cursor, node) != null) {
          node++;
        }
        if (node < 100) {
          failures++;
          assertArrayEquals(listOrNull(graph.cursor(), node), listOrNull(cursor, node));
        }
      }
    }
    assertTrue(failures > 10);
  }

  private static long[] listOrNull(NodeCursor cursor, long node) {
    try {
      cursor.seek(node);
      return Graphs.list(cursor);
    } catch (MalformedDataException e) {
      return null;
    }
  }

  private static Records plain(Records records, long outdegree) {
    return records.put(OUTDEGREES, outdegree).put(REFERENCES, 0);
  }

  private static Records copying(Records records, long outdegree, long... blocks) {
    return records
        .put(OUTDEGREES, outdegree)
        .put(REFERENCES, 1)
        .put(BLOCK_COUNTS, blocks.length)
        .put(BLOCKS, blocks);
  }

  private static void interval(Records records, long start, long excess) {
    records.put(INTERVAL_COUNTS, 1).put(INTERVAL_STARTS, start).put(INTERVAL_LENGTHS, excess);
  }

  @Test
  void truncation() throws IOException {
    assertRefused("truncated", records -> {});
    assertRefused("truncated", records -> plain(records, 3).put(INTERVAL_COUNTS, 0));
  }

  @Test
  void headers() throws IOException {
    assertRefused("outdegree is 11", records -> records.put(OUTDEGREES, 11));
    assertRefused("outdegree is 4611686018427387904", records -> records.put(OUTDEGREES, 1L << 62));
    assertRefused("before node 0", records -> records.put(OUTDEGREES, 1).put(REFERENCES, 2));
    assertRefused("past the window", records -> records.put(OUTDEGREES, 1).put(REFERENCES, 80));
  }

  @Test
  void blocks() throws IOException {
    assertRefused("run past", records -> copying(records, 2, 3));
    assertRefused("run past", records -> copying(records, 2, 1, 1));
    assertRefused("run past", records -> copying(records, 2, 1, Long.MAX_VALUE - 1));
    assertRefused("copy 2 successors", records -> copying(records, 1));
  }

  @Test
  void intervals() throws IOException {
    assertRefused("more successors", records -> interval(plain(records, 3), 0, 0));
    assertRefused("more successors", records -> interval(plain(records, 5), 0, Long.MAX_VALUE - 1));
    assertRefused("outside", records -> interval(plain(records, 4), 12, 0));
    assertRefused("outside", records -> interval(plain(records, 4), 3, 0));
    assertRefused("twice", records -> interval(copying(records, 6), 4, 0));
  }

  @Test
  void residuals() throws IOException {
    long huge = 1L << 62;
    assertRefused("outside", r -> plain(r, 1).put(INTERVAL_COUNTS, 0).put(FIRST_RESIDUALS, 3));
    assertRefused("outside", r -> plain(r, 1).put(INTERVAL_COUNTS, 0).put(FIRST_RESIDUALS, 18));
    assertRefused(
        "outside",
        r -> plain(r, 5).put(INTERVAL_COUNTS, 0).put(RESIDUALS, 0, huge, huge, huge, huge));
    assertRefused("twice", r -> copying(r, 3).put(INTERVAL_COUNTS, 0).put(FIRST_RESIDUALS, 8));
  }

  @Test
  void aScanChecksTheNumberOfArcs() throws IOException {
    Records records = new Records(BvCodeSet.DEFAULT, Endianness.BIG).put(OUTDEGREES, 0, 0);
    try (BvGraph graph = BvGraph.open(records.save(dir.resolve("g"), "nodes=2", "arcs=1"))) {
      String message =
          assertThrows(MalformedDataException.class, () -> Graphs.lists(graph)).getMessage();
      assertTrue(message.contains("have 0 arcs, but the properties say 1"), message);
    }
  }
}
