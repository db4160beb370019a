package dev.bitloom.graph.internal.job;

import java.util.function.Consumer;

/** Cuts nodes into tasks, in a way that does not depend on the number of threads. */
public final class NodeRanges {
  /** The nodes plus arcs of one task: small enough for memory, and to cost little at its start. */
  public static final int TASK_SIZE = 1 << 18;

  private static final int FEWEST_NODES = 1024;
  private static final long BYTES_PER_THREAD = 16 << 20;

  /** Work on the nodes from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  public interface Task<T> {
    /** Does the work. */
    T run(long from, long to);
  }

  /** The same work and the use of its result, for a range that did not fit beside others. */
  @FunctionalInterface
  public interface Alone {
    /** Does the work. */
    void run(long from, long to);
  }

  private NodeRanges() {}

  /** Returns how many nodes of a graph make one task. */
  public static long step(long nodes, long arcs) {
    return Math.max(FEWEST_NODES, (long) (TASK_SIZE / (1 + (double) arcs / nodes)));
  }

  /** Prepares as many of some threads as the heap affords, for tasks of this size. */
  public static <T> OrderedTasks<T> tasks(int threads, Consumer<T> consumer) {
    return new OrderedTasks<>(Heap.threadsThatFit(threads, BYTES_PER_THREAD), consumer);
  }

  /** Runs a task on each range of a graph's nodes from one on, and consumes all the results. */
  public static <T> void run(
      OrderedTasks<T> tasks, long first, long nodes, long arcs, Task<T> task, Alone alone) {
    long step = step(nodes, arcs);
    for (long from = first; from < nodes; from += step) {
      long start = from;
      long end = Math.min(nodes, from + step);
      tasks.submit(() -> task.run(start, end), 0, () -> alone.run(start, end));
    }
    tasks.drain();
  }
}
