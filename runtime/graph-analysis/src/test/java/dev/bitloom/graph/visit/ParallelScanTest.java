package dev.bitloom.graph.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.Plain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ParallelScanTest {
  private static final int NODES = 200_000;
  private static final Graph MIRROR =
      Plain.computed(NODES, NODES, node -> new long[] {NODES - 1 - node});

  private static List<Long> targets(BatchCursor batch) {
    List<Long> found = new ArrayList<>();
    while (batch.next()) {
      for (int arc = batch.starts()[0]; arc < batch.starts()[batch.nodes()]; arc++) {
        found.add(batch.targets()[arc]);
      }
    }
    return found;
  }

  @Test
  void thePiecesHoldEveryArcInOrderOnAnyThreads() {
    List<List<Long>> pieces = ParallelScan.of(MIRROR).threads(3).run(ParallelScanTest::targets);
    assertTrue(pieces.size() > 1);
    assertEquals(
        LongStream.range(0, NODES).map(node -> NODES - 1 - node).boxed().toList(),
        pieces.stream().flatMap(List::stream).toList());
    assertEquals(pieces, ParallelScan.of(MIRROR).threads(1).run(ParallelScanTest::targets));
  }

  @Test
  void aFunctionMayStopEarly() {
    List<Boolean> results = ParallelScan.of(MIRROR).run(batch -> true);
    assertEquals(Collections.nCopies(Math.max(2, results.size()), true), results);
  }

  @Test
  void aGraphWithoutNodesHasNoPieces() {
    assertEquals(List.of(), ParallelScan.of(Graphs.of(new long[0][])).run(BatchCursor::next));
  }

  @Test
  void theFunctionsExceptionReachesTheCaller() {
    RuntimeException stop = new IllegalStateException("stop");
    ParallelScan scan = ParallelScan.of(MIRROR).threads(3);
    assertSame(
        stop,
        assertThrows(
            RuntimeException.class,
            () ->
                scan.run(
                    batch -> {
                      throw stop;
                    })));
  }
}
