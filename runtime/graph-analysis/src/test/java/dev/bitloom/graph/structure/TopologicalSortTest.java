package dev.bitloom.graph.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.Graph;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TopologicalSortTest {
  @Test
  void everyArcLeadsOnOrElseACycleIsShown() {
    int cyclic = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int nodes = seed % 40;
      int[] heights = random.ints(nodes).toArray();
      long[][] lists = Plain.graph(seed, nodes);
      for (int node = 0; node < nodes; node++) {
        int height = heights[node];
        lists[node] =
            Arrays.stream(lists[node])
                .filter(target -> heights[(int) target] < height || random.nextInt(20) == 0)
                .toArray();
      }
      TopologicalSort sort = TopologicalSort.of(Graphs.of(lists));
      if (IntStream.range(0, nodes)
          .anyMatch(node -> Plain.distances(lists, lists[node])[node] >= 0)) {
        cyclic++;
        long[] cycle = assertThrows(CycleException.class, sort::run).cycle();
        assertEquals(cycle.length, Arrays.stream(cycle).distinct().count());
        for (int i = 0; i < cycle.length; i++) {
          assertTrue(
              Arrays.binarySearch(lists[(int) cycle[i]], cycle[(i + 1) % cycle.length]) >= 0);
        }
      } else {
        boolean[] placed = new boolean[nodes];
        assertArrayEquals(LongStream.range(0, nodes).toArray(), sort.run().sorted().toArray());
        for (long node : sort.run().toArray()) {
          placed[(int) node] = true;
          assertTrue(Arrays.stream(lists[(int) node]).noneMatch(target -> placed[(int) target]));
        }
      }
    }
    assertTrue(cyclic > 20 && cyclic < 130, cyclic + " graphs had a cycle");
  }

  @Test
  void longPathsAndCyclesNeedNoRecursion() {
    int nodes = 100_000;
    long[] all = LongStream.range(0, nodes).toArray();
    Graph path =
        Plain.computed(
            nodes, nodes - 1, node -> node + 1 < nodes ? new long[] {node + 1} : new long[0]);
    assertArrayEquals(all, TopologicalSort.of(path).run().toArray());
    Graph ring = Plain.computed(nodes, nodes, node -> new long[] {(node + 1) % nodes});
    assertArrayEquals(
        all, assertThrows(CycleException.class, TopologicalSort.of(ring)::run).cycle());
  }
}
