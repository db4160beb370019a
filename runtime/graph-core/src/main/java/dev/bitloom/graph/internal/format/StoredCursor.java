package dev.bitloom.graph.internal.format;

import dev.bitloom.graph.internal.job.Pace;
import java.util.function.Supplier;

/** A cursor over a file, which knows its place in it. */
public interface StoredCursor extends RecordEnds {
  /** How many seeks can wait for memory side by side. */
  int GROUP = 32;

  /**
   * Starts to bring some nodes' bytes into the processor's cache, for seeks to them in any order.
   */
  void prefetch(long[] nodes, int from, int to);

  /** Does what {@link #proveOffsets(Object, Supplier)} says. */
  void proveOffsets(Supplier<Pace> scan);

  /**
   * Makes sure that a cursor's seeks find the right records. A job that seeks only some of the
   * nodes needs this. If nothing ties the offsets to their graph, it takes one scan for each open
   * graph.
   *
   * @param scan is called if that scan starts, and then counts its nodes
   */
  static void proveOffsets(Object cursor, Supplier<Pace> scan) {
    if (cursor instanceof StoredCursor stored) {
      stored.proveOffsets(scan);
    }
  }
}
