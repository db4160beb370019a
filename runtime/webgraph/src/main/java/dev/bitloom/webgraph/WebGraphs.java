package dev.bitloom.webgraph;

import dev.bitloom.graph.Graph;
import it.unimi.dsi.webgraph.ImmutableGraph;

/** WebGraph's graphs as Bitloom's. */
public final class WebGraphs {
  private WebGraphs() {}

  /**
   * Returns a view of a graph's nodes and arcs, without any labels. It is safe to share.
   *
   * <p>The graph must allow more than one scan. If it does not know its number of arcs, the first
   * call that needs that number scans it. Without random access, a seek reads all the lists on its
   * way, and a seek backwards starts again from node 0. A cursor throws an {@link
   * IllegalStateException} at a list that is not increasing or has a node out of range.
   *
   * @throws IllegalArgumentException if the graph does not know its number of nodes
   */
  public static Graph asGraph(ImmutableGraph graph) {
    return new PeerGraph(graph);
  }
}
