package dev.bitloom.graph.compress;

import dev.bitloom.graph.internal.job.OrderedTasks;

/**
 * Ends the task for a range as soon as its long lists outgrow its share of the heap. To run out
 * first would leave the heap in pieces, where the range might not fit even alone.
 */
final class HubWatch implements ListScan.Sink {
  private static final int LONG_LIST = 1 << 12;

  /** The reader and the compressor each hold the lists of a window. */
  private static final int BYTES_PER_SUCCESSOR = 2 * Long.BYTES;

  private final int window;

  /** The last node of a run of long lists, each in the window of the next, and their lengths. */
  private long last = -1;

  private long total;
  private long longest;

  HubWatch(int window) {
    this.window = window;
  }

  @Override
  public void accept(long node, long[] successors, int from, int degree) {
    if (degree >= LONG_LIST) {
      boolean follows = node - last <= window;
      total = follows ? total + degree : degree;
      longest = follows ? Math.max(longest, degree) : degree;
      last = node;
      OrderedTasks.checkShare(BYTES_PER_SUCCESSOR * Math.min(total, (window + 1L) * longest));
    }
  }
}
