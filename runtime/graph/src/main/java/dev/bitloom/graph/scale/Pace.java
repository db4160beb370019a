package dev.bitloom.graph.scale;

import dev.bitloom.graph.Progress;

/** Reports the nodes of a loop on one thread in batches, and ends it if that is interrupted. */
public final class Pace {
  private static final int BATCH = 1 << 12;

  private final Progress progress;
  private int unreported;

  /** Reports to the given listener. */
  public Pace(Progress progress) {
    this.progress = progress;
  }

  /** Begins a stage of this many nodes. */
  public void start(String stage, long nodes) {
    Workers.checkInterrupt(Thread.currentThread());
    unreported = 0;
    progress.start(stage, "nodes", nodes);
  }

  /** Counts one node. */
  public void step() {
    if (++unreported == BATCH) {
      Workers.checkInterrupt(Thread.currentThread());
      flush();
    }
  }

  /** Reports the nodes that are not yet reported. */
  public void flush() {
    int amount = unreported;
    unreported = 0;
    progress.advance(amount);
  }
}
