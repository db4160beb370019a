package dev.bitloom.graph.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one job. They start when there is work for them, and have ended when {@link
 * #close} returns. Work comes in rounds, through {@link #run}, or as a stream of {@link
 * OrderedTasks}.
 */
public final class Workers implements AutoCloseable {
  /** The most threads that a job uses. */
  public static final int MAX_THREADS = 4096;

  private final Thread owner = Thread.currentThread();
  private final int threads;
  private final List<Thread> started = new CopyOnWriteArrayList<>();
  private final ThreadPoolExecutor pool;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** One of the numbered pieces of a round. */
  @FunctionalInterface
  public interface Task {
    /** Does a piece. No two pieces run at once with the same worker, which is from 0 up. */
    void run(int worker, long index);
  }

  /** Prepares for this many threads to work at once. In a round, the calling one is among them. */
  public Workers(int threads) {
    this.threads = checkThreads(threads);
    this.pool =
        new ThreadPoolExecutor(
            0, this.threads, 1, TimeUnit.DAYS, new LinkedBlockingQueue<>(), this::newThread);
  }

  /** Returns how many threads to use at most, after checking that the number is positive. */
  public static int checkThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least 1 thread, not " + threads);
    }
    return Math.min(threads, MAX_THREADS);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "bitloom-worker-" + (started.size() + 1));
    thread.setDaemon(true);
    started.add(thread);
    return thread;
  }

  /** Starts a task, with enough threads for this many to run side by side. */
  <T> Future<T> start(Callable<T> task, int sideBySide) {
    pool.setCorePoolSize(Math.max(pool.getCorePoolSize(), Math.min(sideBySide, threads)));
    return pool.submit(task);
  }

  /** Runs the pieces from 0 to {@code count - 1}, and throws the first failure as it was thrown. */
  public void run(long count, Task piece) {
    Interrupts.check(owner);
    int helpers = (int) Math.max(0, Math.min(threads, count) - 1);
    AtomicLong claimed = new AtomicLong();
    Semaphore finished = new Semaphore(0);
    pool.setCorePoolSize(Math.max(pool.getCorePoolSize(), helpers));
    for (int i = 1; i <= helpers; i++) {
      int worker = i;
      pool.execute(
          () -> {
            work(worker, claimed, count, piece);
            finished.release();
          });
    }
    work(0, claimed, count, piece);
    finished.acquireUninterruptibly(helpers);
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw unchecked(thrown);
    }
  }

  /** Returns another thread's failure for this one to throw, or throws it if it is an error. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof IOException io) {
      return new UncheckedIOException(io);
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }

  /** Ends the calling piece if the job has failed or is cancelled. A long piece calls it often. */
  public void checkRunning() {
    Interrupts.check(owner);
    if (failure.get() != null) {
      throw new CancellationException("another worker failed");
    }
  }

  private void work(int worker, AtomicLong claimed, long count, Task piece) {
    try {
      for (long i = claimed.getAndIncrement(); i < count; i = claimed.getAndIncrement()) {
        checkRunning();
        piece.run(worker, i);
      }
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
    }
  }

  /** Interrupts what is still running, and waits for it. */
  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = false;
    for (Thread thread : started) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
