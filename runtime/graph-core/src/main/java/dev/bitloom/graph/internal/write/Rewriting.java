package dev.bitloom.graph.internal.write;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The rules for a job that reads one graph and writes another, which may replace it. */
public final class Rewriting {
  private Rewriting() {}

  /**
   * Returns the graph to read. A {@link BvGraph} does not show the labels at its basename, so in
   * place that is the labelled graph: otherwise the job would delete them.
   */
  public static Graph source(Graph graph, Path output) throws IOException {
    Graph source =
        graph instanceof BvGraph arcs && losesLabels(arcs, output)
            ? LabelledBvGraph.of(arcs).orElseThrow()
            : graph;
    check(source, output);
    checkKeepsLabels(source, output);
    return source;
  }

  /** Refuses an output that would leave the input's labels on other arcs. */
  public static void check(Graph graph, Path output) throws IOException {
    Optional<Snapshot> files = filesOf(graph);
    if (files.isPresent()) {
      files.get().checkMayWrite(new GraphStore(output));
    }
  }

  /** Refuses to write just a graph's arcs, if that would delete labels that it does not show. */
  public static void checkKeepsLabels(Graph graph, Path output) throws IOException {
    if (losesLabels(graph, output)) {
      throw new IllegalArgumentException(
          "this would delete the labels of "
              + output
              + "; open it with LabelledBvGraph.open, and take underlying() only to leave them out");
    }
  }

  private static boolean losesLabels(Graph graph, Path output) throws IOException {
    if (graph instanceof View view && !(graph instanceof LabelledGraph)) {
      for (Graph source : view.sources()) {
        if (losesLabels(source, output)) {
          return true;
        }
      }
    }
    return graph instanceof BvGraph arcs
        && OpenGraphs.hidesLabels(arcs)
        && OpenGraphs.filesOf(arcs).isAt(new GraphStore(output));
  }

  /** Tells whether a graph has the very arcs that are now at a basename. */
  public static boolean isStillAt(Graph graph, Path output) throws IOException {
    Optional<Snapshot> files = filesOf(graph);
    return files.isPresent() && files.get().isStillAt(new GraphStore(output));
  }

  private static Optional<Snapshot> filesOf(Graph graph) {
    Graph arcs = graph instanceof LabelledGraph labelled ? labelled.underlying() : graph;
    return arcs instanceof BvGraph stored
        ? Optional.of(OpenGraphs.filesOf(stored))
        : Optional.empty();
  }
}
