package dev.bitloom.bench;

import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Graphs that a benchmark derives from its input, written by WebGraph with its defaults. */
final class Recompressed {
  private Recompressed() {}

  /** Returns the basename of temporary files, which go when the JVM ends. */
  static Path store(ImmutableGraph graph) throws IOException {
    Path directory = Files.createTempDirectory("bitloom-bench");
    directory.toFile().deleteOnExit();
    for (String extension : new String[] {"graph", "offsets", "properties"}) {
      directory.resolve("derived." + extension).toFile().deleteOnExit();
    }
    Path basename = directory.resolve("derived");
    BVGraph.store(graph, basename.toString(), 1, null);
    return basename;
  }
}
