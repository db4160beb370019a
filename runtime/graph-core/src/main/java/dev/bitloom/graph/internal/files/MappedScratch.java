package dev.bitloom.graph.internal.files;

import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file that is written, mapped, and then loses its name. */
public final class MappedScratch {
  private MappedScratch() {}

  /** Fills a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a stream that has a buffer. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Maps a file. */
  @FunctionalInterface
  public interface Mapper<T> {
    /** Returns something that needs only the mapping from then on. */
    T map(Path file) throws IOException;
  }

  /** Returns what a mapper makes of some content. Its room on disk is freed with the mapping. */
  public static <T> T of(Path directory, Content content, Mapper<T> mapper) throws IOException {
    ScratchFile.checkDirectory(directory);
    Path file = Files.createTempFile(directory, "bitloom-", ".tmp");
    Leftovers.add(file);
    try {
      try (OutputStream out = new FastBufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
        content.writeTo(out);
      } catch (IOException e) {
        throw ScratchFile.cannotWrite(directory, e);
      }
      return mapper.map(file);
    } finally {
      try {
        Leftovers.delete(file);
      } catch (AccessDeniedException e) {
        // Windows keeps a file while it is mapped; the JVM tries again when it exits.
      }
    }
  }
}
