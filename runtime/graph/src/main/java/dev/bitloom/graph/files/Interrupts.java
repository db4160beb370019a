package dev.bitloom.graph.files;

import java.util.concurrent.CancellationException;

/** How an interrupt ends any long job: with one exception, and with the thread's flag still set. */
public final class Interrupts {
  private Interrupts() {}

  /** Ends the job if this thread is interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
  }

  /** Returns the exception that ends an interrupted job. */
  public static CancellationException cancelled() {
    return new CancellationException("the thread was interrupted");
  }
}
