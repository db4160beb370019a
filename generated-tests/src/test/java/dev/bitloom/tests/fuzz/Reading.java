package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads files of any contents in every way, and holds the readers to their promise. */
final class Reading {
  private static final int MOST_SEEKS = 24;

  /** What a scan gave before it ended or failed. */
  final List<long[]> lists = new ArrayList<>();

  /** Why the files do not verify, or null. */
  @Nullable Exception fault;

  /** Whether any reader threw. */
  boolean refused;

  private boolean sound;

  private interface Step {
    void run() throws IOException;
  }

  /** Reads a graph. If it verifies, no reader may refuse it, and seeks must agree with the scan. */
  Reading(Path basename) throws IOException {
    this(basename, true);
  }

  /** Reads a graph with a given decoder, and verifies it only if asked to. */
  Reading(Path basename, boolean verify, BvFamily... families) throws IOException {
    try {
      if (verify) {
        Verifier.verify(basename, Progress.NONE);
        sound = true;
      }
    } catch (MalformedDataException | FileSystemException e) {
      fault = e;
    }
    attempt(
        () -> {
          try (BvGraph graph = BvGraph.open(basename, families)) {
            attempt(() -> scan(graph, lists));
            scanInBatches(graph);
            seek(graph);
            attempt(() -> trace(graph));
            attempt(() -> lookUpNames(graph));
          }
        });
    assertFalse(refused && sound, "a reader refuses a graph that verifies");
    if (verify) {
      readLabels(basename);
    }
  }

  private void readLabels(Path basename) throws IOException {
    attempt(
        () -> {
          if (LabelledBvGraph.specOf(basename).isEmpty()) {
            return;
          }
          try (LabelledBvGraph graph = LabelledBvGraph.open(basename)) {
            attempt(() -> scan(graph, new ArrayList<>()));
            seek(graph);
            assertFalse(refused && sound, "a reader refuses labels that verify");
          }
        });
  }

  /** Writes a new file rather than changing one, which may still be mapped. */
  static void replace(Path file, byte[] bytes) throws IOException {
    Files.deleteIfExists(file);
    Files.write(file, bytes);
  }

  private void attempt(Step step) throws IOException {
    try {
      step.run();
    } catch (MalformedDataException e) {
      assertTrue(
          e.source().endsWith(".properties")
              || e.getMessage().contains("its checksum is")
              || e.node().isPresent()
              || e.bit().isPresent(),
          e.getMessage());
      refused = true;
    } catch (FileSystemException e) {
      refused = true;
    } catch (UncheckedIOException e) {
      assertTrue(e.getCause() instanceof FileSystemException, e.toString());
      refused = true;
    }
  }

  private static void scan(Graph graph, List<long[]> into) {
    for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
      assertEquals(into.size(), cursor.node());
      into.add(checked(cursor, graph));
    }
  }

  /** Batches must give the very lists that the cursor gave, and fail where it did. */
  private void scanInBatches(Graph graph) throws IOException {
    boolean scanRefused = refused;
    refused = false;
    List<long[]> found = new ArrayList<>();
    attempt(
        () -> {
          for (BatchCursor batch = graph.batches(); batch.next(); ) {
            for (int i = 0; i < batch.nodes(); i++) {
              found.add(Graphs.list(batch, i));
            }
          }
        });
    assertArrayEquals(lists.toArray(), found.toArray());
    assertEquals(scanRefused, refused);
  }

  private void seek(Graph graph) throws IOException {
    NodeCursor cursor = graph.cursor();
    long step = graph.numNodes() / MOST_SEEKS + 1;
    for (long at = graph.numNodes() - 1; at >= 0; at -= step) {
      long node = at;
      attempt(
          () -> {
            try {
              cursor.seek(node);
            } catch (MalformedDataException e) {
              assertEquals(0, cursor.outdegree(), "an earlier list shows through");
              throw e;
            }
            long[] list = checked(cursor, graph);
            if (sound) {
              assertArrayEquals(lists.get((int) node), list);
            }
          });
    }
  }

  private static long[] checked(NodeCursor cursor, Graph graph) {
    long[] list = Graphs.list(cursor);
    long previous = -1;
    for (long successor : list) {
      assertTrue(successor > previous && successor < graph.numNodes());
      previous = successor;
    }
    if (cursor instanceof LabelledCursor labelled) {
      for (int i = 0; i < labelled.labelStart(list.length); i++) {
        assertTrue(labelled.labels()[i] >= 0);
      }
    }
    return list;
  }

  private void trace(BvGraph graph) {
    // A trace builds tables for its codes, which is too slow to do for every input.
    if (graph.numNodes() > 0 && Arrays.deepHashCode(lists.toArray()) % 64 == 1) {
      graph.trace(graph.numNodes() / 2, field -> assertTrue(field.value() >= 0));
    }
  }

  private static void lookUpNames(Graph graph) {
    graph
        .names()
        .ifPresent(
            names -> {
              for (long node = 0; node < graph.numNodes(); node++) {
                long found = names.node(names.name(node)).orElse(0);
                assertTrue(found >= 0 && found < graph.numNodes());
              }
            });
  }
}
