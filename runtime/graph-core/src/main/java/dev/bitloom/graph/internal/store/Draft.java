package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.PENDING;

import dev.bitloom.graph.internal.files.Leftovers;
import dev.bitloom.graph.internal.files.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A place for a graph that lasts only as long as a job, in a directory that others cannot read. */
public final class Draft implements Closeable {
  private final Path directory;
  private final List<Path> files = new ArrayList<>();

  /** Makes the place inside a directory. */
  public Draft(Path parent) throws IOException {
    this(parent, "bitloom-");
  }

  /** Does the same, with a name that starts with a prefix. */
  public Draft(Path parent, String prefix) throws IOException {
    ScratchFile.checkDirectory(parent);
    directory = Files.createTempDirectory(parent, prefix);
    Leftovers.add(directory);
    GraphStore store = new GraphStore(basename());
    for (String part : Parts.ALL) {
      files.add(store.file(part));
      files.add(store.file(part + PENDING));
    }
    for (Path file : files) {
      Leftovers.add(file);
    }
  }

  /** Returns the basename to write. */
  public Path basename() {
    return directory.resolve("draft");
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Leftovers.delete(file);
    }
    try {
      Leftovers.delete(directory);
    } catch (DirectoryNotEmptyException e) {
      // The JVM is exiting, and deletes the lock and then the directory.
    }
  }
}
