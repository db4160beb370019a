package dev.bitloom.webgraph;

import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The nodes of a node iterator: from {@code from} up to, but not including, {@code to}. */
record Span(long from, long to) {
  /** Returns the nodes from one on, below a bound that may be any number. */
  static Span of(long nodes, long from, long bound) {
    if (from < 0 || from > nodes) {
      throw Seeker.noNode(from, nodes);
    }
    return new Span(from, Math.max(from, Math.min(bound, nodes)));
  }

  /** Splits where WebGraph does. Its own arithmetic overflows on the largest graphs. */
  static <T> T[] split(long nodes, int parts, Function<Span, T> iterator, IntFunction<T[]> array) {
    if (parts < (nodes == 0 ? 0 : 1)) {
      throw new IllegalArgumentException("cannot split a graph into " + parts + " parts");
    }
    long size = nodes == 0 ? 0 : (nodes - 1) / parts + 1;
    return IntStream.range(0, parts)
        .mapToObj(i -> iterator.apply(of(nodes, Math.min(nodes, i * size), (i + 1) * size)))
        .toArray(array);
  }

  void checkHasAfter(long node) {
    if (node + 1 >= to) {
      throw new NoSuchElementException("the iterator ends before node " + to);
    }
  }

  void checkStarted(long node) {
    if (node < from) {
      throw new IllegalStateException("the iterator has not returned a node yet");
    }
  }
}
