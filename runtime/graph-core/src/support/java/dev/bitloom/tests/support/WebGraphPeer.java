package dev.bitloom.tests.support;

import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** WebGraph, as the writer of test graphs. */
public final class WebGraphPeer {
  private WebGraphPeer() {}

  /** Writes a graph with WebGraph's defaults, and returns its basename. */
  public static Path store(long[][] lists, Path basename) throws IOException {
    return store(lists, basename, 7, 3, 4, 3, 0);
  }

  /** Writes a graph on one thread, and returns its basename. */
  public static Path store(
      long[][] lists, Path basename, int window, int maxRef, int minInterval, int zetaK, int flags)
      throws IOException {
    BVGraph.store(view(lists), basename.toString(), window, maxRef, minInterval, zetaK, flags, 1);
    return basename;
  }

  /** Returns the lists as one of WebGraph's graphs. */
  public static ImmutableGraph view(long[][] lists) {
    return new ImmutableGraph() {
      @Override
      public int numNodes() {
        return lists.length;
      }

      @Override
      public long numArcs() {
        return Graphs.arcs(lists);
      }

      @Override
      public boolean randomAccess() {
        return true;
      }

      @Override
      public int outdegree(int node) {
        return lists[node].length;
      }

      @Override
      public int[] successorArray(int node) {
        return Arrays.stream(lists[node]).mapToInt(Math::toIntExact).toArray();
      }

      @Override
      public ImmutableGraph copy() {
        return this;
      }
    };
  }
}
