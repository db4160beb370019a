package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvShape;
import java.util.Objects;

/** Refuses what is not a successor list. */
final class ListChecks {
  private ListChecks() {}

  static long checkNodes(long nodes) {
    if (nodes < 0 || nodes > BvShape.MAX_NODES) {
      throw new IllegalArgumentException("a graph has from 0 to 2^62 nodes, not " + nodes);
    }
    return nodes;
  }

  /** Checks that a node exists, and that its list is strictly increasing and in range. */
  static void check(long node, long[] successors, int from, int degree, long nodes) {
    Objects.checkFromIndexSize(from, degree, successors.length);
    if (node >= nodes) {
      throw new IllegalArgumentException(
          "node " + node + " is past the graph's " + nodes + " nodes");
    }
    if (degree > BvShape.MAX_OUTDEGREE) {
      throw new IllegalArgumentException(
          "node " + node + " has more than " + BvShape.MAX_OUTDEGREE + " successors");
    }
    long previous = -1;
    for (int i = from; i < from + degree; i++) {
      if (successors[i] <= previous) {
        throw refused(node, successors[i], previous, nodes);
      }
      previous = successors[i];
    }
    if (previous >= nodes) {
      throw refused(node, previous, -1, nodes);
    }
  }

  static IllegalArgumentException refused(long node, long successor, long previous, long nodes) {
    String problem;
    if (successor < 0) {
      problem = "is negative";
    } else if (successor >= nodes) {
      problem = "is not one of the graph's " + nodes + " nodes";
    } else {
      problem =
          successor == previous ? "is repeated" : "comes after " + previous + "; sort the list";
    }
    return new IllegalArgumentException(
        "node " + node + ": the successor " + successor + " " + problem);
  }
}
