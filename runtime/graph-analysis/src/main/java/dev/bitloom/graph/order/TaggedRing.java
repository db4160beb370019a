package dev.bitloom.graph.order;

import dev.bitloom.graph.internal.array.BigLongs;

/**
 * A doubly linked ring whose items carry tags that increase from its head, after Bender, Cole,
 * Demaine, Farach-Colton and Zito, "Two simplified algorithms for maintaining order in a list".
 *
 * <p>A new item takes a tag between its neighbours'. If there is none, the smallest aligned range
 * of tags around it that is sparse enough is spread out evenly. A range of 2<sup>i</sup> tags is
 * sparse enough with up to growth<sup>i</sup> items, for a growth below 2.
 */
final class TaggedRing {
  static final int BYTES_PER_ITEM = 3 * Long.BYTES;

  private static final int TAG_BITS = 62;
  private static final long ABSENT = -1;

  /** An item past the real ones, which is always in the ring and has tag 0. */
  final long head;

  private final BigLongs tags;
  private final BigLongs nexts;
  private final BigLongs previouses;
  private final double growth;
  private long retagged;

  /** Makes a ring for the items below a capacity, which holds them all in order, or none. */
  TaggedRing(long capacity, boolean full) {
    head = capacity;
    tags = new BigLongs(capacity + 1);
    nexts = new BigLongs(capacity + 1);
    previouses = new BigLongs(capacity + 1);
    // The whole range of tags is then sparse enough for twice as many items as there can be.
    growth = Math.pow(2.0 * (capacity + 1), 1.0 / TAG_BITS);
    tags.fill(ABSENT);
    long count = full ? capacity : 0;
    long last = head;
    for (long item = 0; item < count; item++) {
      link(last, item);
      last = item;
    }
    link(last, head);
    spread(head, count + 1, 0, 1L << TAG_BITS);
    retagged = 0;
  }

  boolean contains(long item) {
    return tags.get(item) != ABSENT;
  }

  long tag(long item) {
    return tags.get(item);
  }

  long next(long item) {
    return nexts.get(item);
  }

  long previous(long item) {
    return previouses.get(item);
  }

  /** Returns how many tags the insertions have rewritten: their cost, beyond a constant each. */
  long retagged() {
    return retagged;
  }

  void insertAfter(long anchor, long item) {
    long after = next(anchor);
    link(anchor, item);
    link(item, after);
    long low = tag(anchor);
    long high = after == head ? 1L << TAG_BITS : tag(after);
    if (high - low > 1) {
      tags.set(item, (low + high) >>> 1);
    } else {
      makeRoom(anchor, item);
    }
  }

  void remove(long item) {
    link(previous(item), next(item));
    tags.set(item, ABSENT);
  }

  private void makeRoom(long anchor, long item) {
    long first = anchor;
    long last = item;
    long count = 2;
    double allowed = growth;
    for (long width = 2; ; width *= 2, allowed *= growth) {
      long start = tag(anchor) & -width;
      for (; first != head && tag(previous(first)) >= start; count++) {
        first = previous(first);
      }
      for (; next(last) != head && tag(next(last)) < start + width; count++) {
        last = next(last);
      }
      if (count <= allowed) {
        spread(first, count, start, width);
        return;
      }
    }
  }

  private void spread(long first, long count, long start, long width) {
    long step = width / count;
    long item = first;
    for (long i = 0; i < count; i++) {
      tags.set(item, start + i * step);
      item = next(item);
    }
    retagged += count;
  }

  private void link(long before, long after) {
    nexts.set(before, after);
    previouses.set(after, before);
  }
}
