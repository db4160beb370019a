package dev.bitloom.bench.compare;

import java.io.IOException;
import java.util.Locale;

/** The heap that a mapped graph holds once it can seek, which is mostly its index. */
final class IndexSize {
  private static final int TRIES = 3;

  private IndexSize() {}

  static String describe(Workloads.Input graph) throws IOException {
    return String.format(
        Locale.ROOT,
        "Heap after the first seek in %s: Bitloom %,d bytes, WebGraph %,d.\n",
        graph.label(),
        mostHeld("bitloom", graph),
        mostHeld("webgraph-mapped", graph));
  }

  /** Takes the largest figure, since older garbage that goes during a try lowers that try's. */
  private static long mostHeld(String side, Workloads.Input graph) throws IOException {
    long most = Long.MIN_VALUE;
    for (int i = 0; i < TRIES; i++) {
      most = Math.max(most, bytesHeld(side, graph));
    }
    return most;
  }

  private static long bytesHeld(String side, Workloads.Input graph) throws IOException {
    long before = used();
    SeekJobs.Opened opened = SeekJobs.Opened.by(side, graph.basename().toString());
    long[] middle = {graph.nodes() / 2};
    long sum = opened.seek().applyAsLong(middle);
    long held = used() - before;
    // Seeking again also keeps the graph alive while the heap is measured.
    if (opened.seek().applyAsLong(middle) != sum) {
      throw new IllegalStateException(side + " reads one list in two ways");
    }
    return held;
  }

  private static long used() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
