package dev.bitloom.graph.internal.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on other threads, a few ahead of the caller, and hands their results over on the
 * caller's thread in the order of submission. A task's failure is thrown there too, unchecked.
 */
public final class OrderedTasks<T> implements AutoCloseable {
  /** The bytes that tasks may hold side by side. */
  private static final long SHARE = Runtime.getRuntime().maxMemory() / 4;

  private final Workers workers;
  private final Deque<Started<T>> running = new ArrayDeque<>();
  private final int threads;
  private final Consumer<T> consumer;
  private int ahead;
  private long heldBytes;

  private record Started<T>(Future<T> result, @Nullable Runnable alone, long bytes) {}

  private static final class BetterAlone extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Prepares threads that never wait for the consumer, as each has a further task at hand. */
  public OrderedTasks(int threads, Consumer<T> consumer) {
    this(threads, 2 * Workers.checkThreads(threads) + 1, consumer);
  }

  /** Prepares threads, and a bound on the tasks that are submitted and not yet consumed. */
  public OrderedTasks(int threads, int ahead, Consumer<T> consumer) {
    this.workers = new Workers(threads);
    this.threads = threads;
    this.ahead = ahead;
    this.consumer = consumer;
  }

  /** Starts a task, and consumes the oldest results if too many are outstanding. */
  public void submit(Callable<T> task) {
    start(task, null, 0);
  }

  /**
   * Does the same with fewer threads where the heap is short. The task waits until its bytes fit
   * beside the others'. If it runs out of heap all the same, its work is done again alone, and half
   * as many tasks run side by side from then on.
   *
   * @param bytes how much of the heap it is known to need
   * @param alone does the work of the task and of the consumer, on the caller's thread
   */
  public void submit(Callable<T> task, long bytes, Runnable alone) {
    while (!running.isEmpty() && heldBytes + bytes > SHARE) {
      consumeOldest();
    }
    start(task, alone, bytes);
  }

  /** Ends a task that finds it needs too many bytes beside others, so that it is done alone. */
  public static void checkShare(long bytes) {
    if (bytes > SHARE) {
      throw new BetterAlone();
    }
  }

  private void start(Callable<T> task, @Nullable Runnable alone, long bytes) {
    running.add(new Started<>(workers.start(task, running.size() + 1), alone, bytes));
    heldBytes += bytes;
    while (running.size() > ahead) {
      consumeOldest();
    }
  }

  /** Waits for all tasks, and consumes their results. */
  public void drain() {
    while (!running.isEmpty()) {
      consumeOldest();
    }
  }

  private void consumeOldest() {
    Interrupts.check();
    try {
      Started<T> oldest = running.remove();
      heldBytes -= oldest.bytes();
      consume(oldest);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException e) {
      throw Workers.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private void consume(Started<T> task) throws InterruptedException, ExecutionException {
    try {
      consumer.accept(task.result().get());
    } catch (ExecutionException e) {
      boolean crowded = e.getCause() instanceof BetterAlone || Heap.ranOut(e.getCause());
      if (task.alone() == null || !crowded) {
        throw e;
      }
      ahead = Math.max(0, Math.min(ahead + 1, threads) / 2 - 1);
      for (Started<T> other : running) {
        try {
          other.result().get();
        } catch (ExecutionException later) {
          // Each failure is dealt with in its turn.
        }
      }
      task.alone().run();
    }
  }

  @Override
  public void close() {
    workers.close();
    running.clear();
  }
}
