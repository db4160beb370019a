package dev.bitloom.graph.internal.spill;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.concurrent.ThreadLocalRandom;

/** Some names, one after the other, with their hashes. */
final class NameBatch {
  static final int CAPACITY = 1 << 12;

  private static final int MOST_BYTES = 1 << 17;
  private static final long SEED = ThreadLocalRandom.current().nextLong();
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  final int[] starts = new int[CAPACITY + 1];
  final long[] hashes = new long[CAPACITY];
  byte[] bytes = new byte[1 << 12];
  int size;

  /** Adds a name, and tells whether there is room for another. */
  boolean add(byte[] name, int from, int to, long hash) {
    hashes[size] = hash;
    int end = starts[size] + to - from;
    bytes = ByteArrays.grow(bytes, end);
    System.arraycopy(name, from, bytes, starts[size], to - from);
    starts[++size] = end;
    return size < CAPACITY && end < MOST_BYTES;
  }

  static long hash(byte[] name, int from, int to) {
    long hash = SEED + to - from;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      hash = folded(hash ^ (long) NameSet.WORD.get(name, at));
    }
    return folded(folded(hash ^ NameSet.word(name, at, to)));
  }

  private static long folded(long value) {
    return Math.multiplyHigh(value, GOLDEN) ^ value * GOLDEN;
  }
}
