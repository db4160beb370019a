package dev.bitloom.webgraph;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** From WebGraph's basenames to graphs, and back. */
final class Basenames {
  private Basenames() {}

  /**
   * Returns the path of a graph. Many of WebGraph's tools take a graph's class only from its
   * properties, so a basename may also be that of properties which name an adapter and a graph.
   */
  static Path resolve(CharSequence basename) throws IOException {
    Path file = Path.of(basename + ".properties");
    Properties keys = new Properties();
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        keys.load(in);
      } catch (IllegalArgumentException e) {
        throw new IOException(file + ": " + e.getMessage(), e);
      }
    }
    if (!keys.getProperty("graphclass", "").startsWith(Basenames.class.getPackageName() + ".")) {
      return Path.of(basename.toString());
    }
    String target = keys.getProperty("basename", "").strip();
    if (target.isEmpty()) {
      throw new IOException(file + " names an adapter but no graph; add the line basename=GRAPH");
    }
    return file.resolveSibling(target);
  }

  /** Checks a peer's offsets with one scan, after which seeks need not check them one by one. */
  static <G extends Graph> G checked(G graph) {
    // A subgraph's cursor is the exported call that does this, and only where it is needed.
    Subgraph.of(graph, NodeSet.of(graph.numNodes())).cursor();
    return graph;
  }

  static String of(Graph graph) {
    if ((graph instanceof LabelledBvGraph labelled ? labelled.underlying() : graph)
        instanceof BvGraph stored) {
      return stored.givenBasename().toString();
    }
    throw new UnsupportedOperationException("this graph is not stored, so it has no basename");
  }
}
