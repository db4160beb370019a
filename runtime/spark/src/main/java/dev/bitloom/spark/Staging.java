package dev.bitloom.spark;

import dev.bitloom.spark.hadoop.HadoopFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * The hidden directory beside a graph where a save's tasks put their pieces. Each attempt has files
 * of its own, and only those that Spark reports are used, so nothing is ever renamed.
 */
record Staging(Location location) implements Serializable {
  /**
   * Is there while the save runs. An attempt that outlives it must not leave the directory behind.
   */
  private static final String RUNNING = "running";

  private static final int BUFFER_BYTES = 1 << 16;

  static Staging beside(Path basename, Options options) throws IOException {
    Path directory =
        basename.resolveSibling("." + basename.getFileName() + ".bitloom-" + UUID.randomUUID());
    Files.newOutputStream(directory.resolve(RUNNING)).close();
    return new Staging(Location.of(directory, options));
  }

  /** Returns a name that no other attempt has. */
  static String newName() {
    return UUID.randomUUID().toString();
  }

  Path file(String name) throws IOException {
    return location.path().resolve(name);
  }

  OutputStream create(String name) throws IOException {
    checkRunning();
    return new BufferedOutputStream(Files.newOutputStream(file(name)), BUFFER_BYTES);
  }

  InputStream open(String name) throws IOException {
    return new BufferedInputStream(Files.newInputStream(file(name)), BUFFER_BYTES);
  }

  /** Call it once a task's files are closed. */
  void checkRunning() throws IOException {
    if (!Files.exists(file(RUNNING))) {
      delete();
      throw new IOException(
          location.text()
              + ": the save has ended, or this task cannot see the driver's files; on a cluster, save to storage that all machines share");
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file(RUNNING));
    HadoopFiles.deleteTree(location.path());
  }
}
