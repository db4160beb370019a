package dev.bitloom.graph.scale;

import dev.bitloom.graph.files.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one job, which work in rounds. The thread that creates them is worker 0; the
 * others start when a round first has work for them, and have ended when {@link #close} returns.
 */
public final class Workers implements AutoCloseable {
  private static final int MAX_THREADS = 4096;

  private final Thread owner = Thread.currentThread();
  private final int threads;
  private final List<Helper> helpers = new ArrayList<>();
  private final Semaphore finished = new Semaphore(0);
  private final AtomicLong claimed = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  // The semaphores order these between the owner and the helpers.
  private Task task = (worker, index) -> {};
  private long tasks;
  private boolean closed;

  /** One of the numbered pieces of a round. */
  @FunctionalInterface
  public interface Task {
    /** Does a piece. A worker's number always stands for the same thread. */
    void run(int worker, long index);
  }

  /** Prepares up to this many threads, the calling one included. */
  public Workers(int threads) {
    this.threads = checkThreads(threads);
  }

  /** Returns how many threads to use at most, after checking that the number is positive. */
  public static int checkThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least 1 thread, not " + threads);
    }
    return Math.min(threads, MAX_THREADS);
  }

  /** Throws {@link CancellationException} if a thread is interrupted, and leaves it so. */
  public static void checkInterrupt(Thread thread) {
    if (thread.isInterrupted()) {
      throw Interrupts.cancelled();
    }
  }

  /** Runs the pieces from 0 to {@code count - 1}, and throws the first failure as it was thrown. */
  public void run(long count, Task piece) {
    checkInterrupt(owner);
    int wanted = (int) Math.max(0, Math.min(threads, count) - 1);
    while (helpers.size() < wanted) {
      Helper helper = new Helper(helpers.size() + 1);
      helper.thread.start();
      helpers.add(helper);
    }
    task = piece;
    tasks = count;
    claimed.set(0);
    for (int i = 0; i < wanted; i++) {
      helpers.get(i).wake.release();
    }
    work(0);
    finished.acquireUninterruptibly(wanted);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }

  /** Ends the calling piece if the job has failed or is cancelled. A long piece calls it often. */
  public void checkRunning() {
    checkInterrupt(owner);
    if (failure.get() != null) {
      throw new CancellationException("another worker failed");
    }
  }

  private void work(int worker) {
    try {
      for (long i = claimed.getAndIncrement(); i < tasks; i = claimed.getAndIncrement()) {
        checkRunning();
        task.run(worker, i);
      }
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(helper -> helper.wake.release());
    boolean interrupted = false;
    for (Helper helper : helpers) {
      while (helper.thread.isAlive()) {
        try {
          helper.thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      owner.interrupt();
    }
  }

  private final class Helper {
    final Semaphore wake = new Semaphore(0);
    final Thread thread;

    Helper(int worker) {
      thread = new Thread(() -> serve(worker), "bitloom-worker-" + worker);
      thread.setDaemon(true);
    }

    private void serve(int worker) {
      for (wake.acquireUninterruptibly(); !closed; wake.acquireUninterruptibly()) {
        work(worker);
        finished.release();
      }
    }
  }
}
