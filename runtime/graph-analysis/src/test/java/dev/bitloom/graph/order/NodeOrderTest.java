package dev.bitloom.graph.order;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeOrderTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 40, 500})
  void behavesAsAList(int nodes) {
    Random random = new Random(nodes);
    boolean full = nodes % 2 == 0;
    NodeOrder order = full ? NodeOrder.identity(nodes) : NodeOrder.empty(nodes);
    List<Long> list = new ArrayList<>(LongStream.range(0, full ? nodes : 0).boxed().toList());
    for (int step = 0; step < 12_000; step++) {
      Long node = random.nextLong(nodes);
      boolean present = list.remove(node);
      assertEquals(present, order.contains(node));
      if (present && random.nextInt(5) == 0) {
        order.delete(node);
      } else {
        // Long spells at one place use up its tags.
        int[] places = {0, list.size(), list.size() / 2, random.nextInt(list.size() + 1)};
        int at = places[step / 1000 % places.length];
        long anchor = at == 0 ? NodeOrder.NONE : list.get(at - 1);
        list.add(at, node);
        if (present) {
          order.moveAfter(anchor, node);
        } else {
          order.insertAfter(anchor, node);
        }
      }
      if (step % 13 == 0) {
        assertOrder(list, order);
      }
    }
  }

  private static void assertOrder(List<Long> list, NodeOrder order) {
    assertEquals(list.size(), order.size());
    LongUnaryOperator permutation = order.permutation();
    long previous = NodeOrder.NONE;
    long node = order.first();
    for (int i = 0; i < list.size(); i++) {
      assertEquals(list.get(i), node);
      assertEquals(previous, order.previous(node));
      assertEquals(i, permutation.applyAsLong(node));
      assertEquals(0, order.compare(node, node));
      assertTrue(
          i == 0 || (order.compare(previous, node) < 0 && order.compare(node, previous) > 0));
      previous = node;
      node = order.next(node);
    }
    assertEquals(NodeOrder.NONE, node);
    assertEquals(previous, order.last());
  }

  @Test
  void savesThePermutationWithAbsentNodesLast() throws IOException {
    NodeOrder order = NodeOrder.identity(5);
    order.moveAfter(NodeOrder.NONE, 3);
    order.moveAfter(4, 4);
    order.delete(2);
    order.delete(0);
    Path file = directory.resolve("order.txt");
    order.savePermutation(file);
    assertEquals("3\n1\n4\n0\n2\n", Files.readString(file));
    LongUnaryOperator earlier = order.permutation();
    order.delete(3);
    assertEquals(0, earlier.applyAsLong(3));
  }

  @Test
  void aRefusedEditChangesNothing() {
    NodeOrder order = NodeOrder.identity(3);
    order.delete(1);
    assertThrows(IllegalArgumentException.class, () -> order.insertAfter(0, 2));
    assertThrows(IllegalArgumentException.class, () -> order.insertAfter(1, 1));
    assertThrows(IllegalArgumentException.class, () -> order.moveAfter(1, 0));
    assertThrows(IllegalArgumentException.class, () -> order.moveAfter(0, 1));
    assertThrows(IllegalArgumentException.class, () -> order.delete(1));
    assertThrows(IllegalArgumentException.class, () -> order.compare(0, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> order.moveAfter(3, 0));
    assertOrder(List.of(0L, 2L), order);
    String message =
        assertThrows(IllegalArgumentException.class, () -> NodeOrder.empty(1L << 40)).getMessage();
    assertTrue(message.contains("needs 24576.0 GiB"), message);
  }
}
