package dev.bitloom.graph.text.internal.unpack;

import java.io.IOException;

/** Compressed or archived data cannot be read. The message does not name the file. */
public final class DamagedContainerException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedContainerException(String problem) {
    super(problem);
  }
}
