package dev.bitloom.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.order.OrderSearch;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.structure.StrongComponents;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs whose chains of references have no bound. */
class LongChainsTest {
  @TempDir Path dir;

  /** Each list is that of {@code stride} nodes before, now and then with one successor changed. */
  private static long[][] drifting(int nodes, int stride) {
    Random random = new Random(stride);
    long[][] lists = new long[nodes][];
    for (int node = 0; node < nodes; node++) {
      lists[node] = node < stride ? new long[8] : lists[node - stride].clone();
      for (int i = 0; i < 8; i++) {
        if (node < stride || random.nextInt(200) == 0) {
          lists[node][i] = i * (nodes / 8) + random.nextInt(nodes / 8);
        }
      }
    }
    return lists;
  }

  private BvGraph store(long[][] lists, int maxRef) throws IOException {
    BvCompressor.compress(
        Graphs.of(lists),
        dir.resolve("g"),
        BvOptions.DEFAULT.withMaxRefCount(maxRef).withOverwrite(true));
    return BvGraph.open(dir.resolve("g"));
  }

  /** Each link that a cursor follows costs one offset. */
  private static AtomicLong countLinks(BvGraph graph) throws ReflectiveOperationException {
    AtomicLong links = new AtomicLong();
    Offsets real = graph.index();
    Offsets counting =
        node -> {
          links.incrementAndGet();
          return real.get(node);
        };
    Field index = BvGraph.class.getDeclaredField("index");
    index.setAccessible(true);
    index.set(graph, counting);
    return links;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7})
  @Exhaustive(except = 2)
  void aScanInRangesFollowsEachLinkAboutOnce(int stride) throws Exception {
    long[][] lists = drifting(200_000, stride);
    BvGraph graph = store(lists, Integer.MAX_VALUE);
    AtomicLong links = countLinks(graph);
    for (int from = 0; from < lists.length; from += 1000) {
      Graphs.assertBatches(lists, graph.batches(from, from + 1000), from, from + 1000);
    }
    assertTrue(links.get() > lists.length / 2 && links.get() < 2 * lists.length, links::toString);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  @Exhaustive(except = 2)
  void seeksInAnyOrderAreRightAndFollowFewLinks(int stride) throws Exception {
    long[][] lists = drifting(200_000, stride);
    BvGraph graph = store(lists, Integer.MAX_VALUE);
    AtomicLong links = countLinks(graph);
    NodeCursor cursor = graph.cursor();
    Random random = new Random(stride);
    for (int i = 1; i <= 4000; i++) {
      int node = i < 2000 ? lists.length - 100 * i : random.nextInt(lists.length);
      cursor.seek(node);
      assertArrayEquals(lists[node], Graphs.list(cursor));
    }
    assertTrue(links.get() < 40 * lists.length, links::toString);
  }

  @Test
  void jobsThatSeekEveryNodeWarn() throws IOException {
    long[][] lists = new long[1200][];
    Arrays.fill(lists, new long[] {1, 50, 700});
    List<String> warnings = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void advance(long amount) {}

          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    for (int maxRef : new int[] {3, Integer.MAX_VALUE}) {
      BvGraph graph = store(lists, maxRef);
      StrongComponents.of(graph).progress(progress).run();
      OrderSearch.of(graph)
          .options(
              BuildOptions.DEFAULT
                  .withTempDir(dir)
                  .withCompression(BvOptions.DEFAULT.withProgress(progress)))
          .run();
      assertEquals(maxRef == 3 ? 0 : 2, warnings.size());
    }
    assertTrue(warnings.get(0).contains("long chains"), warnings::toString);
  }
}
