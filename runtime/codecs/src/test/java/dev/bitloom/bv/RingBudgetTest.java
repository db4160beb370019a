package dev.bitloom.bv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RingBudgetTest {
  @Test
  void aGiantListDisplacesOneThatHasLeftTheWindow() {
    int giant = Math.toIntExact(Runtime.getRuntime().maxMemory() / 24 / Long.BYTES);
    SuccessorList[] ring = new SuccessorList[16];
    for (int i = 0; i < ring.length; i++) {
      ring[i] = new SuccessorList();
    }
    RingBudget budget = new RingBudget(ring);
    for (int node = 0; node < 12; node++) {
      assertTrue(budget.admits(giant, node, 7));
      for (int earlier = 0; earlier < node; earlier++) {
        assertEquals(earlier < node - 7 ? -1 : earlier, ring[earlier].node(), "at node " + node);
      }
      budget.exchange(0, giant);
      ring[node].node = node;
    }
  }
}
