package dev.bitloom.graph.visit;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** A binary heap of places, by their distances. A place may be in it more than once. */
final class NearestFirst {
  private long[] distances = new long[16];
  private int[] places = new int[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns the least distance. */
  long distance() {
    return distances[0];
  }

  /** Returns the place that has it. */
  int place() {
    return places[0];
  }

  void add(long distance, int place) {
    distances = LongArrays.grow(distances, size + 1);
    places = IntArrays.grow(places, size + 1);
    int at = size++;
    for (; at > 0 && distances[(at - 1) / 2] > distance; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    distances[at] = distance;
    places[at] = place;
  }

  void remove() {
    int at = 0;
    for (size--; at < size / 2; ) {
      int child = 2 * at + 1;
      child += child + 1 < size && distances[child + 1] < distances[child] ? 1 : 0;
      if (distances[child] >= distances[size]) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(size, at);
  }

  private void move(int from, int to) {
    distances[to] = distances[from];
    places[to] = places[from];
  }
}
