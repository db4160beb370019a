package dev.bitloom.graph.internal.job;

import java.util.concurrent.CancellationException;

/** How an interrupt ends any long job: with one exception, and with the thread's flag still set. */
public final class Interrupts {
  private Interrupts() {}

  /** Ends the job if this thread is interrupted. */
  public static void check() {
    check(Thread.currentThread());
  }

  /** Ends the job if the thread that runs it is interrupted. */
  static void check(Thread thread) {
    if (thread.isInterrupted()) {
      throw cancelled();
    }
  }

  /** Returns the exception that ends an interrupted job. */
  public static CancellationException cancelled() {
    return new CancellationException("the thread was interrupted");
  }
}
