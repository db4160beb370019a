package dev.bitloom.graph.compress;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.files.Interrupts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs tasks on several threads, a few ahead, and gives their results to the caller's in order. */
final class OrderedTasks<T> implements AutoCloseable {
  /** The nodes plus arcs of one task: small enough for memory, and to cost little at its start. */
  static final int TASK_SIZE = 1 << 18;

  private final ExecutorService pool;
  private final Deque<Future<T>> running = new ArrayDeque<>();
  private final int ahead;
  private final Consumer<T> consumer;

  /** Work on the nodes from {@code from} up to, but not including, {@code to}. */
  interface RangeTask<T> {
    T run(long from, long to);
  }

  OrderedTasks(int threads, Consumer<T> consumer) {
    this.pool = Executors.newFixedThreadPool(threads, OrderedTasks::daemon);
    this.ahead = 2 * threads + 1;
    this.consumer = consumer;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "bitloom-compress");
    thread.setDaemon(true);
    return thread;
  }

  void submit(Callable<T> task) {
    running.add(pool.submit(task));
    while (running.size() > ahead) {
      consumeOldest();
    }
  }

  /** Submits the nodes from one on, cut in a way that does not depend on the number of threads. */
  void submitRanges(Graph graph, long first, RangeTask<T> task) {
    long nodes = graph.numNodes();
    long step = Math.max(1024, (long) (TASK_SIZE / (1 + (double) graph.numArcs() / nodes)));
    for (long from = first; from < nodes; from += step) {
      long start = from;
      submit(() -> task.run(start, Math.min(nodes, start + step)));
    }
  }

  /** Waits for all tasks. */
  void drain() {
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
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
