package dev.bitloom.graph.text.internal.unpack;

import java.io.IOException;
import java.io.InputStream;

/**
 * Data that has come out of all its containers.
 *
 * @param name what messages call it
 * @param fileName its own name, without the extensions of its compression
 * @param bytes may throw {@link DamagedContainerException}, and need not be closed
 */
public record Payload(String name, String fileName, InputStream bytes) {
  /** Reads data. */
  @FunctionalInterface
  public interface Reader {
    /** Reads to the end, so that checksums are checked. */
    void read(Payload payload) throws IOException;
  }
}
