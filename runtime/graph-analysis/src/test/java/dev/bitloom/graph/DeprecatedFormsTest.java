package dev.bitloom.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.graph.order.OrderSearch;
import dev.bitloom.graph.order.Reordering;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.structure.Components;
import dev.bitloom.graph.structure.Degrees;
import dev.bitloom.graph.visit.BreadthFirstVisit;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class DeprecatedFormsTest {
  private static final Graph GRAPH = Graphs.of(new long[][] {{1}, {0, 2}, {}, {}});

  @Test
  void componentsAndDegrees() {
    assertEquals(3, Components.strong(GRAPH, Progress.NONE).count());
    assertEquals(2, Components.weak(GRAPH, 2, Progress.NONE).count());
    assertEquals(2, Degrees.of(GRAPH, 2, Progress.NONE).outdegree(1));
  }

  @Test
  void visits() {
    List<Long> distances = new ArrayList<>();
    new ParallelBreadthFirstVisit(GRAPH, 2, Progress.NONE)
        .visit(new long[] {0}, (node, distance) -> distances.add(distance));
    assertEquals(List.of(0L, 1L, 2L), distances);
    assertEquals(
        Optional.of(2L),
        new BreadthFirstVisit(GRAPH, BreadthFirstVisit.Order.INCREASING, Progress.NONE)
            .visit(0, (node, parent, distance) -> Optional.of(distance).filter(d -> node == 2)));
  }

  @Test
  void reordering() throws IOException {
    Graph graph = Graphs.of(Graphs.random(new Random(1), 100));
    Reordering old = Reordering.find(graph, 7, BuildOptions.DEFAULT);
    Reordering order = OrderSearch.of(graph).seed(7).threads(2).run();
    assertEquals(order.bitsAfter(), old.bitsAfter());
    assertEquals(
        LongStream.range(0, 100).map(order::newId).boxed().toList(),
        LongStream.range(0, 100).map(old::newId).boxed().toList());
  }
}
