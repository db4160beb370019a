package dev.bitloom.graph.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Temporary files that must not outlive the JVM, even when Ctrl-C ends it. */
public final class Leftovers {
  private static final Set<Path> FILES = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Leftovers::deleteAll, "bitloom-cleanup"));
  }

  private Leftovers() {}

  /** Takes note of a file that has just been created. */
  public static synchronized void add(Path file) throws IOException {
    if (exiting) {
      Files.deleteIfExists(file);
      throw new IOException("the JVM is exiting");
    }
    FILES.add(file);
  }

  /** Deletes a file if it is still there, and forgets it. */
  public static synchronized void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    FILES.remove(file);
  }

  private static synchronized void deleteAll() {
    exiting = true;
    for (Path file : FILES) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        System.err.println("bitloom: could not remove " + file + ": " + e.getMessage());
      }
    }
  }
}
