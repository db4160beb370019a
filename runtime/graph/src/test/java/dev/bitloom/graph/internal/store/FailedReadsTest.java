package dev.bitloom.graph.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Remote storage fails now and then, and so does the JVM. Whoever tries again gets the right answer
 * or a failure.
 */
class FailedReadsTest {
  private static final long[][] LISTS = Graphs.random(new Random(17), 40_000);

  @TempDir static Path dir;

  private final Random random = new Random(5);
  private LabelledBvGraph graph;
  private boolean isOpen;
  private int failures;

  @BeforeAll
  static void store() throws IOException {
    try (LabelledCompressor out =
        LabelledCompressor.create(
            dir.resolve("g"), LISTS.length, LabelCodec.gamma("w"), BvOptions.DEFAULT)) {
      out.name(NodeNames.of(IntStream.range(0, LISTS.length).mapToObj(i -> "n" + i).toList()));
      for (long[] list : LISTS) {
        out.add(list, list.length, list);
      }
      out.finish();
    }
  }

  @BeforeEach
  void open() throws IOException {
    WatchedDisk disk =
        new WatchedDisk(
            (operation, real) -> {},
            (operation, real) -> {
              if (isOpen && random.nextInt(8) == 0) {
                if (random.nextBoolean()) {
                  throw new StackOverflowError();
                }
                throw new IOException("the connection was reset");
              }
            });
    graph = LabelledBvGraph.open(disk.wrap(dir.resolve("g")));
    isOpen = true;
  }

  @AfterEach
  void someReadsFailed() {
    assertTrue(failures > 3, failures + " failures");
  }

  private boolean succeeds(Runnable action) {
    try {
      action.run();
      return true;
    } catch (UncheckedIOException e) {
      assertEquals("the connection was reset", e.getCause().getMessage());
    } catch (StackOverflowError e) {
      // It stands for any error that may come in the middle of a record.
    }
    failures++;
    return false;
  }

  private void insist(Runnable action) {
    int tries = 0;
    while (!succeeds(action)) {
      assertTrue(++tries < 10_000);
    }
  }

  private void move(NodeCursor cursor, Runnable action) {
    insist(
        () -> {
          try {
            action.run();
          } catch (UncheckedIOException | StackOverflowError e) {
            assertEquals(-1, cursor.node());
            throw e;
          }
        });
  }

  @Test
  void aSeekCanBeRepeated() {
    LabelledCursor cursor = graph.cursor();
    for (int node : random.ints(3000, 0, LISTS.length).toArray()) {
      move(cursor, () -> cursor.seek(node));
      assertArrayEquals(LISTS[node], Graphs.list(cursor));
      assertArrayEquals(LISTS[node], Arrays.copyOf(cursor.labels(), cursor.outdegree()));
      int other = random.nextInt(LISTS.length);
      insist(() -> assertEquals(LISTS[other].length, cursor.outdegreeOf(other)));
    }
  }

  @Test
  void aScanGoesOnWhereItFailed() {
    for (NodeCursor cursor : new NodeCursor[] {graph.underlying().cursor(), graph.cursor()}) {
      for (int node = 0; node < LISTS.length; node++) {
        move(cursor, () -> assertTrue(cursor.next()));
        assertEquals(node, cursor.node());
        assertArrayEquals(LISTS[node], Graphs.list(cursor));
        if (cursor instanceof LabelledCursor labelled) {
          assertArrayEquals(LISTS[node], Arrays.copyOf(labelled.labels(), cursor.outdegree()));
        }
      }
    }
  }

  @Test
  void batchesGiveNoWrongListAfterAFailure() {
    List<Graph> graphs = new ArrayList<>(List.of(graph.underlying(), graph));
    NodeSet all = NodeSet.of(LISTS.length, LongStream.range(0, LISTS.length).toArray());
    insist(() -> graphs.add(Subgraph.of(graph.underlying(), all)));
    insist(() -> graphs.add(Subgraph.of(graph, all)));
    for (Graph each : graphs) {
      for (int from : random.ints(20, 0, LISTS.length / 2).toArray()) {
        succeeds(
            () ->
                assertNoWrongList(
                    each instanceof LabelledGraph labelled
                        ? labelled.labelledBatches(from, LISTS.length)
                        : each.batches(from, LISTS.length),
                    from));
      }
    }
  }

  private void assertNoWrongList(BatchCursor batch, int from) {
    for (int round = 0, node = from; round < 40; round++) {
      if (succeeds(batch::next)) {
        for (int i = 0; i < batch.nodes(); i++, node++) {
          assertEquals(node, batch.firstNode() + i);
          assertArrayEquals(LISTS[node], Graphs.list(batch, i));
        }
      }
    }
  }

  @Test
  void aNameCanBeAskedForAgain() {
    for (int node : random.ints(500, 0, LISTS.length).toArray()) {
      insist(() -> assertEquals("n" + node, graph.names().orElseThrow().name(node)));
      insist(
          () -> assertEquals(OptionalLong.of(node), graph.names().orElseThrow().node("n" + node)));
    }
  }
}
