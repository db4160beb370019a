package dev.bitloom.graph.job;

import java.io.IOException;

/** Cuts nodes into tasks, in a way that does not depend on the number of threads. */
public final class NodeRanges {
  /** The nodes plus arcs of one task: small enough for memory, and to cost little at its start. */
  public static final int TASK_SIZE = 1 << 18;

  private static final int FEWEST_NODES = 1024;

  /** Work on the nodes from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  public interface Task<T> {
    /** Does the work. */
    T run(long from, long to) throws IOException;
  }

  private NodeRanges() {}

  /** Returns how many nodes of a graph make one task. */
  public static long step(long nodes, long arcs) {
    return Math.max(FEWEST_NODES, (long) (TASK_SIZE / (1 + (double) arcs / nodes)));
  }

  /** Runs a task on each range of a graph's nodes from one on, and consumes all the results. */
  public static <T> void run(
      OrderedTasks<T> tasks, long first, long nodes, long arcs, Task<T> task) {
    long step = step(nodes, arcs);
    for (long from = first; from < nodes; from += step) {
      long start = from;
      tasks.submit(() -> task.run(start, Math.min(nodes, start + step)));
    }
    tasks.drain();
  }
}
