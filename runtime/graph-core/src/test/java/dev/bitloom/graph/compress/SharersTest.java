package dev.bitloom.graph.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SharersTest {
  /** So few consecutive ids do not collide in the table, so the counts are exact. */
  private static final int IDS = 300;

  @Test
  void listsComeByHowMuchTheyShareAndThenByDistance() {
    Random random = new Random(1);
    Sharers sharers = new Sharers();
    long[][] lists = new long[200][];
    for (int node = 0; node < lists.length; node++) {
      int kept = random.nextInt(IDS);
      long[] list = LongStream.range(0, IDS).filter(id -> random.nextInt(IDS) < kept).toArray();
      lists[node] = list;
      int left = list.length == 0 ? 0 : sharers.add(node, list, list.length);
      long[] shared = new long[Sharers.REACH];
      for (int back = 0; back < Math.min(node, shared.length); back++) {
        shared[back] =
            Arrays.stream(lists[node - 1 - back])
                .filter(id -> Arrays.binarySearch(list, id) >= 0)
                .count();
      }
      for (long most = list.length; most >= Math.max(1, list.length / 8); most--) {
        for (int back = 0; back < shared.length; back++) {
          if (shared[back] == most) {
            assertEquals(1 << back, sharers.likest(left), "node " + node);
            left ^= 1 << back;
          }
        }
      }
      assertEquals(0, sharers.likest(left), "node " + node);
    }
  }
}
