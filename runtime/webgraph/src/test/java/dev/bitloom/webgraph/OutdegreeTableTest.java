package dev.bitloom.webgraph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutdegreeTableTest {
  private static final long AMPLE = 1L << 40;

  private long reads;
  private long damaged = -1;

  private static int outdegree(long node) {
    return node % 3 == 0 ? 0 : (int) (node * node * node % Integer.MAX_VALUE);
  }

  private OutdegreeTable table(long nodes, long heap) {
    return new OutdegreeTable(
        node -> {
          assertTrue(node >= 0 && node < nodes);
          if (node == damaged) {
            throw new MalformedDataException("g.graph", 0, "damaged");
          }
          reads++;
          return outdegree(node);
        },
        nodes,
        heap);
  }

  private static void ask(OutdegreeTable table, long nodes, int times) {
    new Random(nodes)
        .longs(times, 0, nodes)
        .forEach(node -> assertEquals(outdegree(node), table.get(node)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 5_000})
  void manyQueriesReadLittleMoreThanEachNodeOnce(int nodes) {
    ask(table(nodes, AMPLE), nodes, 20 * nodes);
    assertTrue(reads <= nodes + nodes / 8 + 1, reads + " reads");
  }

  @Test
  void aFewQueriesReadOnlyTheirNodes() {
    ask(table(100_000, AMPLE), 100_000, 1_000);
    assertEquals(1_000, reads);
  }

  @Test
  void aGraphThatIsLargeForTheHeapGetsNoTable() {
    ask(table(1_000, 63_000), 1_000, 5_000);
    ask(table(1L << 33, Long.MAX_VALUE), 1L << 33, 5_000);
    assertEquals(10_000, reads);
  }

  @Test
  void aDamagedRecordFailsOnlyItsOwnNode() {
    OutdegreeTable table = table(200, AMPLE);
    ask(table, 64, 100);
    damaged = 100;
    assertThrows(MalformedDataException.class, () -> table.get(100));
    assertEquals(outdegree(98), table.get(98));
    assertEquals(outdegree(101), table.get(101));
    assertThrows(MalformedDataException.class, () -> table.get(100));
    damaged = -1;
    ask(table, 200, 2_000);
  }
}
