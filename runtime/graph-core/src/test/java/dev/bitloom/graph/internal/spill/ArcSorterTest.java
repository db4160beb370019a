package dev.bitloom.graph.internal.spill;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reaches the sort directly, since a graph with ids up to 2^62 cannot be written. */
class ArcSorterTest {
  @TempDir Path dir;

  private record Arc(long source, long target, long label) {}

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sortsStablyWhateverTheIdsTheOrderAndTheMemory(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    int bits = new int[] {3, 17, 31, 32, 33, 62}[seed % 6];
    boolean labelled = random.nextBoolean();
    List<Arc> arcs = new ArrayList<>();
    for (int i = 0, count = random.nextInt(25_000); i < count; i++) {
      // Large ids come late, after runs of small ones have been written.
      long bound = 1L << (i < count / 3 ? Math.min(bits, 9) : bits);
      long source = random.nextInt(9) == 0 ? bound - 1 : random.nextLong(bound);
      long target = random.nextInt(9) == 0 ? (bound - 1) * (i % 2) : random.nextLong(bound);
      arcs.add(new Arc(source, target, labelled ? random.nextLong() >> random.nextInt(64) : 0));
    }
    Comparator<Arc> order = Comparator.comparingLong(Arc::source).thenComparingLong(Arc::target);
    switch (seed / 6 % 4) {
      case 0 -> arcs.sort(order);
      case 1 -> arcs.sort(Comparator.comparingLong(Arc::target));
      case 2 -> arcs.sort(Comparator.comparingLong(Arc::source));
      default -> {}
    }
    Budget budget = new Budget(1L << (10 + random.nextInt(13)), 1 + random.nextInt(4), dir);
    try (ArcSorter sorter = new ArcSorter(budget, labelled, UnaryOperator.identity())) {
      for (Arc arc : arcs) {
        sorter.add(arc.source(), arc.target(), arc.label());
      }
      sorter.finish();
      arcs.sort(order);
      ArcStream sorted = sorter.stream();
      for (Arc arc : arcs) {
        assertTrue(sorted.next());
        assertEquals(arc, new Arc(sorted.source, sorted.target, sorted.label));
      }
      assertFalse(sorted.next());
    }
  }
}
