package dev.bitloom.graph.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Runs tasks on other threads, a few ahead of the caller, and hands their results over on the
 * caller's thread in the order of submission. A task's failure is thrown there too, unchecked.
 */
public final class OrderedTasks<T> implements AutoCloseable {
  private final Workers workers;
  private final Deque<Future<T>> running = new ArrayDeque<>();
  private final int ahead;
  private final Consumer<T> consumer;

  /** Prepares threads that never wait for the consumer, as each has a further task at hand. */
  public OrderedTasks(int threads, Consumer<T> consumer) {
    this(threads, 2 * Workers.checkThreads(threads) + 1, consumer);
  }

  /** Prepares threads, and a bound on the tasks that are submitted and not yet consumed. */
  public OrderedTasks(int threads, int ahead, Consumer<T> consumer) {
    this.workers = new Workers(threads);
    this.ahead = ahead;
    this.consumer = consumer;
  }

  /** Starts a task, and consumes the oldest results if too many are outstanding. */
  public void submit(Callable<T> task) {
    running.add(workers.start(task, running.size() + 1));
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
      consumer.accept(running.remove().get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException e) {
      throw Workers.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  @Override
  public void close() {
    workers.close();
    running.clear();
  }
}
