package dev.bitloom.webgraph;

import dev.bitloom.bits.MalformedDataException;
import java.lang.ref.SoftReference;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the outdegrees for a tool that asks for many. Threads may miss each other's entries, and
 * then only read them again.
 */
final class OutdegreeTable {
  /** The table takes at most one part in so many of the heap. */
  private static final int HEAP_SHARE = 16;

  /** It is made after one read for so many nodes, when those have cost about what it will. */
  private static final int NODES_PER_READ = 8;

  /** So many neighbours are read together, since reading on is cheaper than finding a record. */
  private static final int RUN = 64;

  private final LongToIntFunction graph;

  /** The number of nodes, or 0 if there is no room for a table. */
  private final int size;

  /** Each outdegree plus one, or 0. Soft, so that it gives way to a tool's own arrays. */
  private SoftReference<int @Nullable []> table = new SoftReference<>(null);

  private int reads;

  OutdegreeTable(LongToIntFunction graph, long nodes, long heapBytes) {
    long room = Math.min(heapBytes / HEAP_SHARE / Integer.BYTES, Integer.MAX_VALUE - RUN);
    this.graph = graph;
    this.size = nodes <= room ? (int) nodes : 0;
  }

  int get(long node) {
    int[] known = table.get();
    if (known == null) {
      if (size != 0 && ++reads > size / NODES_PER_READ) {
        makeTable();
      }
      return graph.applyAsInt(node);
    }
    int entry = known[(int) node];
    return (entry != 0 ? entry : readAround((int) node, known)) - 1;
  }

  private int readAround(int node, int[] known) {
    int first = node & -RUN;
    int[] run = new int[Math.min(RUN, size - first)];
    try {
      for (int i = 0; i < run.length; i++) {
        run[i] = graph.applyAsInt(first + i) + 1;
      }
    } catch (MalformedDataException e) {
      // The fault may be a neighbour's alone, and what was read just before it may be wrong.
      return graph.applyAsInt(node) + 1;
    }
    System.arraycopy(run, 0, known, first, run.length);
    return run[node - first];
  }

  private synchronized void makeTable() {
    reads = 0;
    Runtime jvm = Runtime.getRuntime();
    long free = jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory();
    try {
      if (table.get() == null && free > 2L * Integer.BYTES * size) {
        table = new SoftReference<>(new int[size]);
      }
    } catch (OutOfMemoryError e) {
      // The outdegrees are still in the graph.
    }
  }
}
