package dev.bitloom.graph.compress;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.internal.store.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/**
 * A temporary graph beside the one that is being written, where there is likely to be room; or if
 * that is not local, in Java's temporary directory.
 */
final class DraftOutput implements Closeable {
  private final Draft draft;
  private final GraphOutput output;

  DraftOutput(Path basename, BvOptions options) {
    try {
      boolean local = basename.getFileSystem().equals(FileSystems.getDefault());
      draft =
          new Draft(
              local
                  ? basename.toAbsolutePath().resolveSibling("")
                  : Path.of(System.getProperty("java.io.tmpdir")),
              ".bitloom-");
      try {
        output = GraphOutput.open(draft.basename(), null, options.withOffsets(false));
      } catch (IOException | RuntimeException e) {
        draft.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  GraphOutput output() {
    return output;
  }

  /** Opens the graph, once its output has been committed. */
  BvGraph open() throws IOException {
    return BvGraph.open(draft.basename());
  }

  @Override
  public void close() throws IOException {
    try (draft) {
      output.close();
    }
  }
}
