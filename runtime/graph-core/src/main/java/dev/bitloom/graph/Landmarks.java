package dev.bitloom.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Some decoded lists from the midst of long chains of references, which a graph's cursors share.
 *
 * <p>A cursor follows a chain only back to the nearest of them, and leaves new ones at 16, 32, 64
 * and so on links from its target. So each range of a scan starts close to where an earlier one
 * did, and the whole takes linear time. A graph with short chains never has any.
 */
final class Landmarks {
  /** How many links a cursor follows before it looks here. */
  static final int LEAST_DEPTH = 16;

  private static final int PLACE_BITS = 16;
  private static final long BUDGET = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 32);

  /** A list over the budget is kept alone, up to this size. */
  private static final long LARGEST = Runtime.getRuntime().maxMemory() / 8;

  private volatile @Nullable AtomicReferenceArray<@Nullable Landmark> places;
  private final Deque<Landmark> oldestFirst = new ArrayDeque<>();
  private long bytes;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Landmark(long node, long[] successors) {}

  /** Tells whether a list at this distance from a cursor's target is one to keep. */
  static boolean isDueAt(long distance) {
    return distance >= LEAST_DEPTH && Long.bitCount(distance) == 1;
  }

  long @Nullable [] find(long node) {
    AtomicReferenceArray<@Nullable Landmark> known = places;
    Landmark found = known == null ? null : known.get(placeOf(node));
    return found != null && found.node() == node ? found.successors() : null;
  }

  synchronized void add(long node, long[] successors, int outdegree) {
    long size = sizeOf(outdegree);
    if (size > LARGEST || find(node) != null) {
      return;
    }
    AtomicReferenceArray<@Nullable Landmark> known = places;
    known = known == null ? new AtomicReferenceArray<>(1 << PLACE_BITS) : known;
    places = known;
    while (bytes + size > BUDGET && !oldestFirst.isEmpty()) {
      Landmark oldest = oldestFirst.remove();
      known.compareAndSet(placeOf(oldest.node()), oldest, null);
      bytes -= sizeOf(oldest.successors().length);
    }
    Landmark added = new Landmark(node, Arrays.copyOf(successors, outdegree));
    known.set(placeOf(node), added);
    oldestFirst.add(added);
    bytes += size;
  }

  synchronized void clear() {
    places = null;
    oldestFirst.clear();
    bytes = 0;
  }

  private static int placeOf(long node) {
    return (int) ((node * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
  }

  private static long sizeOf(int outdegree) {
    return 48 + (long) Long.BYTES * outdegree;
  }
}
