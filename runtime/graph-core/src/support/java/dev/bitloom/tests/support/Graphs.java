package dev.bitloom.tests.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;

/** Graphs as arrays of sorted successor lists. */
public final class Graphs {
  private Graphs() {}

  /** Returns a graph with all that BV exploits: similar lists, runs, near and far successors. */
  public static long[][] random(Random random, int nodes) {
    double empty = random.nextInt(4) == 0 ? 0.9 : 0.15;
    long[][] lists = new long[nodes][];
    for (int node = 0; node < nodes; node++) {
      TreeSet<Long> list = new TreeSet<>();
      if (random.nextDouble() >= empty) {
        if (node > 0 && random.nextInt(4) > 0) {
          double kept = random.nextBoolean() ? 1 : random.nextDouble();
          Arrays.stream(lists[node - 1 - random.nextInt(Math.min(node, 9))])
              .filter(successor -> random.nextDouble() < kept)
              .limit(120)
              .forEach(list::add);
        }
        for (int runs = random.nextInt(3); runs > 0; runs--) {
          long start = random.nextInt(nodes);
          for (long i = start + random.nextInt(12); i >= start; i--) {
            list.add(Math.min(i, nodes - 1));
          }
        }
        for (int singles = random.nextInt(5); singles > 0; singles--) {
          long near = Math.floorMod(node + random.nextInt(7) - 3, nodes);
          list.add(random.nextBoolean() ? near : random.nextInt(nodes));
        }
      }
      lists[node] = list.stream().mapToLong(Long::longValue).toArray();
    }
    return lists;
  }

  /** Returns the number of arcs. */
  public static long arcs(long[][] lists) {
    return Arrays.stream(lists).mapToLong(list -> list.length).sum();
  }

  /** Returns a copy of the list that a cursor is on. */
  public static long[] list(NodeCursor cursor) {
    return Arrays.copyOf(cursor.successors(), cursor.outdegree());
  }

  /** Returns all lists of a graph. */
  public static long[][] lists(Graph graph) {
    long[][] lists = new long[Math.toIntExact(graph.numNodes())][];
    for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
      lists[(int) cursor.node()] = list(cursor);
    }
    return lists;
  }

  /** Checks that a cursor yields exactly the lists of a range. */
  public static void assertScans(long[][] expected, NodeCursor cursor, int from, int to) {
    for (int node = from; node < to; node++) {
      assertTrue(cursor.next());
      assertEquals(node, cursor.node());
      assertArrayEquals(expected[node], list(cursor), () -> "node " + cursor.node());
    }
    assertFalse(cursor.next());
  }

  /** Checks that batches hold exactly the lists of a range. */
  public static void assertBatches(long[][] expected, BatchCursor batch, int from, int to) {
    int node = from;
    while (batch.next()) {
      assertEquals(node, batch.firstNode());
      assertTrue(batch.nodes() > 0);
      for (int i = 0; i < batch.nodes(); i++) {
        assertArrayEquals(
            expected[node++], list(batch, i), () -> "the batch at " + batch.firstNode());
      }
    }
    assertEquals(to, node);
    assertFalse(batch.next());
    assertEquals(0, batch.nodes());
  }

  /** Returns a copy of one of a batch's lists. */
  public static long[] list(BatchCursor batch, int index) {
    return Arrays.copyOfRange(batch.targets(), batch.starts()[index], batch.starts()[index + 1]);
  }

  /** Checks a graph by scan, in batches and by seeks in random order. */
  public static void assertSame(long[][] expected, Graph graph) {
    assertEquals(expected.length, graph.numNodes());
    assertEquals(arcs(expected), graph.numArcs());
    assertScans(expected, graph.cursor(), 0, expected.length);
    assertBatches(expected, graph.batches(), 0, expected.length);
    NodeCursor cursor = graph.cursor();
    Random random = new Random(expected.length);
    int from = random.nextInt(expected.length + 1);
    int to = from + random.nextInt(expected.length + 1 - from);
    assertBatches(expected, graph.batches(from, to), from, to);
    for (int i = 0; i < Math.min(3 * expected.length, 5000); i++) {
      int node = random.nextInt(expected.length);
      cursor.seek(node);
      assertArrayEquals(expected[node], list(cursor), () -> "seek to " + node);
    }
  }

  /** Returns the lists as a graph. */
  public static Graph of(long[][] lists) {
    return new InMemory(lists);
  }

  private record InMemory(long[][] lists) implements Graph {
    @Override
    public long numNodes() {
      return lists.length;
    }

    @Override
    public long numArcs() {
      return arcs(lists);
    }

    @Override
    public NodeCursor cursor(long from, long to) {
      Objects.checkFromToIndex(from, to, lists.length);
      return new NodeCursor() {
        private long following = from;
        private long node = -1;

        @Override
        public boolean next() {
          node = following < to ? following++ : -1;
          return node >= 0;
        }

        @Override
        public void seek(long target) {
          node = Objects.checkIndex(target, lists.length);
          following = target + 1;
        }

        @Override
        public long node() {
          return node;
        }

        @Override
        public int outdegree() {
          return successors().length;
        }

        @Override
        public long[] successors() {
          return node < 0 ? new long[0] : lists[(int) node];
        }
      };
    }
  }
}
