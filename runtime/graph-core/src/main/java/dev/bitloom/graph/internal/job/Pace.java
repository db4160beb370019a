package dev.bitloom.graph.internal.job;

import java.util.function.LongConsumer;

/** Counts the steps of a loop on one thread, reports them in batches, and ends it on interrupt. */
public final class Pace {
  private static final int BATCH = 1 << 12;

  private final LongConsumer listener;
  private long unreported;

  /** Reports to nobody, for a loop that only has to be cancellable. */
  public Pace() {
    this(amount -> {});
  }

  /** Reports to a listener, such as {@code progress::advance}. */
  public Pace(LongConsumer listener) {
    this.listener = listener;
  }

  /** Counts one step. */
  public void step() {
    step(1);
  }

  /** Counts several steps. */
  public void step(long count) {
    unreported += count;
    if (unreported >= BATCH) {
      flush();
    }
  }

  /** Reports the steps that are not yet reported. */
  public void flush() {
    long amount = unreported;
    unreported = 0;
    Interrupts.check();
    listener.accept(amount);
  }
}
