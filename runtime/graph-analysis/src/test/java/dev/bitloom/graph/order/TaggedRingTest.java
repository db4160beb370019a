package dev.bitloom.graph.order;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaggedRingTest {
  private static final int LOG_ITEMS = 17;
  private static final int ITEMS = 1 << LOG_ITEMS;

  /** Inserts at the front, at the back, or each time between the two latest items. */
  @ParameterizedTest
  @ValueSource(strings = {"front", "back", "middle"})
  void theWorstInsertionsRewriteLogarithmicallyManyTags(String place) {
    TaggedRing ring = new TaggedRing(ITEMS, false);
    long anchor = ring.head;
    for (long item = 0; item < ITEMS; item++) {
      ring.insertAfter(anchor, item);
      if (place.equals("back") || (place.equals("middle") && item % 2 == 0)) {
        anchor = item;
      }
    }
    for (long item = ring.head; ring.next(item) != ring.head; item = ring.next(item)) {
      assertTrue(ring.tag(item) < ring.tag(ring.next(item)));
    }
    double each = (double) ring.retagged() / ITEMS;
    assertTrue(each > 0 && each < 2 * LOG_ITEMS, each + " tags for each insertion");
  }
}
