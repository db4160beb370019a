package dev.bitloom.graph.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DepthFirstVisitTest {
  /** Notes the events, and ends the visit at the one with some number. */
  private record Log(List<String> events, int last) implements DepthFirstVisit.Listener<Integer> {
    Log(int last) {
      this(new ArrayList<>(), last);
    }

    private Optional<Integer> note(String kind, long one, long other) {
      events.add(kind + " " + one + " " + other);
      return events.size() == last ? Optional.of(last) : Optional.empty();
    }

    @Override
    public Optional<Integer> discover(long node, long parent, long depth) {
      return note("discover at " + depth, node, parent);
    }

    @Override
    public Optional<Integer> backArc(long source, long target) {
      return note("back", source, target);
    }

    @Override
    public Optional<Integer> finish(long node, long parent) {
      return note("finish", node, parent);
    }
  }

  private static void recurse(
      long[][] lists, int[] states, long node, long parent, long depth, Log log) {
    if (states[(int) node] != 0) {
      return;
    }
    states[(int) node] = 1;
    log.discover(node, parent, depth);
    long[] list = lists[(int) node];
    for (int i = list.length - 1; i >= 0; i--) {
      if (states[(int) list[i]] == 1) {
        log.backArc(node, list[i]);
      }
    }
    for (long next : list) {
      recurse(lists, states, next, node, depth + 1, log);
    }
    states[(int) node] = 2;
    log.finish(node, parent);
  }

  @Test
  void eventsAreThoseOfARecursiveVisitUpToAnyThatEndsIt() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      int nodes = 1 + random.nextInt(40);
      long[][] lists = Plain.graph(seed, nodes);
      boolean whole = seed % 2 == 0;
      long[] roots = (whole ? LongStream.range(0, nodes) : random.longs(3, 0, nodes)).toArray();
      Log expected = new Log(0);
      int[] states = new int[nodes];
      for (long root : roots) {
        recurse(lists, states, root, root, 0, expected);
      }
      DepthFirstVisit visit = DepthFirstVisit.of(Graphs.of(lists));
      Log all = new Log(0);
      assertEquals(Optional.empty(), whole ? visit.visit(all) : visit.visit(roots, all));
      assertEquals(expected.events(), all.events());
      Log some = new Log(1 + random.nextInt(all.events().size()));
      assertEquals(Optional.of(some.last()), visit.visit(roots, some));
      assertEquals(expected.events().subList(0, some.last()), some.events());
    }
  }

  @Test
  void aBadRootIsRefusedBeforeAnyEvent() {
    Log log = new Log(0);
    DepthFirstVisit visit = DepthFirstVisit.of(Graphs.of(new long[][] {{}}));
    assertThrows(IndexOutOfBoundsException.class, () -> visit.visit(new long[] {0, 1}, log));
    assertEquals(List.of(), log.events());
  }
}
