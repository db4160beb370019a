package dev.bitloom.graph.internal.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Temporary files that must not outlive the JVM, even when Ctrl-C ends it.
 *
 * <p>They are deleted through {@link File#deleteOnExit}, which comes after all shutdown hooks, so a
 * hook may still write a graph. That list never shrinks, so it gets them only once the JVM exits.
 */
public final class Leftovers {
  private static final Set<Path> FILES = new LinkedHashSet<>();
  private static boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Leftovers::handOver, "bitloom-cleanup"));
    } catch (IllegalStateException e) {
      exiting = true;
    }
  }

  private Leftovers() {}

  /** Takes note of a file that has just been created, or of a directory before its files. */
  public static synchronized void add(Path file) throws IOException {
    if (!exiting) {
      FILES.add(file);
    } else if (!deleteOnExit(file)) {
      Files.deleteIfExists(file);
      throw new IOException("the JVM is exiting");
    }
  }

  /** Deletes a file if it is still there, and forgets it. */
  public static synchronized void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    FILES.remove(file);
  }

  /** Forgets a file, and returns false if it is too late: the exit will delete that name. */
  public static synchronized boolean forget(Path file) {
    FILES.remove(file);
    return !exiting;
  }

  /** Renames some files. */
  @FunctionalInterface
  public interface Renaming {
    /** Does the work. */
    void run() throws IOException;
  }

  /** Does some renames that an exit such as Ctrl-C must wait for, or none if it has begun. */
  public static synchronized void allOrNone(Renaming renaming) throws IOException {
    if (exiting) {
      throw new IOException("the JVM is exiting");
    }
    renaming.run();
  }

  private static synchronized void handOver() {
    exiting = true;
    FILES.forEach(Leftovers::deleteOnExit);
  }

  private static boolean deleteOnExit(Path file) {
    try {
      if (file.getFileSystem().equals(FileSystems.getDefault())) {
        file.toFile().deleteOnExit();
      }
      return true;
    } catch (IllegalStateException | LinkageError e) {
      // The deleting has begun, or its class was first needed after its turn.
      return false;
    }
  }
}
