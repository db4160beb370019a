package dev.bitloom.graph.visit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.visit.BreadthFirstVisit.Order;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import dev.bitloom.tests.support.VisitLog;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreadthFirstVisitTest {
  private static final long[][] DIAMOND = {{1, 2}, {3}, {2, 3}, {0}, {3}};

  @TempDir Path directory;

  @Test
  void reportsEveryEventInOrder() {
    VisitLog log = new VisitLog("");
    assertEquals(Optional.empty(), BreadthFirstVisit.of(Graphs.of(DIAMOND)).visit(0, log));
    assertEquals(
        "start, discover 0 0 0, discover 1 0 1, discover 2 0 1, discover 3 1 2, revisit 2 2,"
            + " revisit 3 2, revisit 0 3, end",
        String.join(", ", log.events));
  }

  @ParameterizedTest
  @ValueSource(strings = {"discover 0 0 0", "discover 3 1 2", "revisit 3 2"})
  void endsEarlyWithAResultAndCanBeUsedAgain(String last) {
    BreadthFirstVisit visit = BreadthFirstVisit.of(Graphs.of(DIAMOND));
    VisitLog log = new VisitLog(last);
    assertEquals(Optional.of(last), visit.visit(0, log));
    assertEquals(last, log.events.get(log.events.size() - 1));
    visit.reset();
    VisitLog again = new VisitLog("");
    VisitLog fresh = new VisitLog("");
    visit.visit(4, again);
    BreadthFirstVisit.of(Graphs.of(DIAMOND)).visit(4, fresh);
    assertEquals(fresh.events, again.events);
  }

  @Test
  void keepsNodesVisitedUntilReset() {
    BreadthFirstVisit visit = BreadthFirstVisit.of(Graphs.of(DIAMOND));
    visit.visit(0, new VisitLog(""));
    VisitLog log = new VisitLog("");
    visit.visit(3, log);
    visit.visit(new long[] {1, 4}, log);
    assertEquals(List.of("start", "discover 4 4 0", "revisit 3 4", "end"), log.events);
    assertTrue(visit.isVisited(4));
    visit.reset();
    assertFalse(visit.isVisited(4));
  }

  @Test
  void aRefusedArcLeavesItsNodeToOtherArcs() {
    VisitLog log = new VisitLog("");
    BreadthFirstVisit.of(Graphs.of(DIAMOND))
        .visit(new long[] {4, 0}, (node, parent, d) -> node != 4 && parent != 1 && d < 3, log);
    assertEquals(
        "start, discover 0 0 0, discover 1 0 1, discover 2 0 1, revisit 2 2, discover 3 2 2, end",
        String.join(", ", log.events));
  }

  @Test
  void refusesBadRootsAndNestedUse() {
    BreadthFirstVisit visit = BreadthFirstVisit.of(Graphs.of(DIAMOND));
    assertThrows(
        IndexOutOfBoundsException.class, () -> visit.visit(new long[] {0, 5}, new VisitLog("")));
    assertFalse(visit.isVisited(0));
    assertThrows(
        IllegalStateException.class,
        () -> visit.<String>visit(0, (node, parent, distance) -> visit.visit(4, new VisitLog(""))));
    var parallel = ParallelBreadthFirstVisit.of(Graphs.of(DIAMOND)).threads(2);
    assertThrows(
        IndexOutOfBoundsException.class, () -> parallel.visit(new long[] {-1}, (node, d) -> {}));
    assertThrows(
        IllegalStateException.class,
        () -> parallel.visit(new long[] {0}, (node, distance) -> parallel.reset()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  @Exhaustive(except = {1, 5, 6, 7, 8, 9})
  void allVisitsFindTheTextbookDistances(int seed) throws IOException {
    long[][] lists = Plain.graph(seed, seed < 5 ? 30_000 : 40 * seed);
    long[] roots = new Random(seed).longs(1 + seed % 4, 0, lists.length).toArray();
    long[] expected = Plain.distances(lists, roots);
    try (BvGraph graph = BvGraph.open(WebGraphPeer.store(lists, directory.resolve("g")))) {
      for (Order order : Order.values()) {
        long[] found = Plain.distances(lists);
        Visitor<String> visitor =
            (node, parent, distance) -> {
              assertEquals(-1, found[(int) node]);
              found[(int) node] = distance;
              assertEquals(Math.max(0, distance - 1), found[(int) parent]);
              assertTrue(distance == 0 || Arrays.binarySearch(lists[(int) parent], node) >= 0);
              return Optional.empty();
            };
        BreadthFirstVisit.of(graph).order(order).visit(roots, visitor);
        assertArrayEquals(expected, found);
      }
      for (int threads : new int[] {1, 2, 7}) {
        var visit = ParallelBreadthFirstVisit.of(graph).threads(threads);
        for (long limit : new long[] {2, Long.MAX_VALUE}) {
          LongStream.Builder found = LongStream.builder();
          visit.visit(roots, limit, (node, distance) -> found.add(distance << 32 | node));
          LongStream inOrder =
              IntStream.range(0, lists.length)
                  .filter(node -> expected[node] >= 0 && expected[node] <= limit)
                  .mapToLong(node -> expected[node] << 32 | node)
                  .sorted();
          assertArrayEquals(inOrder.toArray(), found.build().toArray());
          visit.reset();
        }
      }
    }
  }

  @Test
  void visitsNodesPastTwoToThe31() {
    long far = (1L << 31) + 500;
    long[] spokes = LongStream.range(0, 1000).map(i -> far - 1000 + i).toArray();
    Graph graph = Plain.computed(far + 1, 1000, node -> node == far ? spokes : new long[0]);
    LongStream.Builder found = LongStream.builder();
    ParallelBreadthFirstVisit.of(graph)
        .threads(2)
        .visit(new long[] {far}, (node, distance) -> found.add(node));
    assertArrayEquals(spokes, found.build().skip(1).toArray());
    Visitor<Long> search =
        (node, parent, distance) -> node == far - 1 ? Optional.of(parent) : Optional.empty();
    assertEquals(Optional.of(far), BreadthFirstVisit.of(graph).visit(far, search));
  }

  @ParameterizedTest
  @EnumSource
  void eventsAllocateNothing(Order order) throws IOException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Path path = WebGraphPeer.store(Plain.graph(1, 40_000), directory.resolve("g"));
    long[] roots = {0, 1, 2, 3, 4, 5};
    AtomicLong count = new AtomicLong();
    Visitor<Long> visitor =
        (node, parent, distance) ->
            count.incrementAndGet() < 0 ? Optional.of(0L) : Optional.empty();
    try (BvGraph graph = BvGraph.open(path)) {
      BreadthFirstVisit visit = BreadthFirstVisit.of(graph).order(order);
      long bytes = 0;
      for (int round = 0; round < 4; round++) {
        visit.reset();
        count.set(0);
        long before = threads.getCurrentThreadAllocatedBytes();
        visit.visit(roots, visitor);
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertTrue(count.get() > 20_000 && bytes < 2000, bytes + " bytes for " + count + " nodes");
    }
  }
}
