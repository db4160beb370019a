package dev.bitloom.graph.internal.job;

import dev.bitloom.bits.HeapTooSmallException;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The memory budgets of jobs. It refuses a job before it allocates what the heap cannot hold. */
public final class Heap {
  /** Allows for the headers of pages, and for the gaps that a collector leaves between them. */
  private static final double OVERHEAD = 1.1;

  private static final double MEBIBYTE = 1 << 20;

  private Heap() {}

  /** Returns the bytes that a job which can spill to disk takes, unless it is told otherwise. */
  public static long defaultBudget() {
    return Runtime.getRuntime().maxMemory() / 3;
  }

  /** Returns as much of a budget as may be used. Half of the heap stays free for the collector. */
  public static long granted(long bytes) {
    return Math.min(bytes, Runtime.getRuntime().maxMemory() / 2);
  }

  /** Returns how many of some threads the heap affords, but no fewer than two of them. */
  public static int threadsThatFit(int threads, long bytesEach) {
    return (int) Math.min(threads, Math.max(2, Runtime.getRuntime().maxMemory() / bytesEach));
  }

  /** Tells whether a failure is for want of heap. */
  public static boolean ranOut(@Nullable Throwable failure) {
    return failure instanceof OutOfMemoryError || failure instanceof HeapTooSmallException;
  }

  /** Returns about how many bytes of arrays fit in the heap, if all that is in it now stays. */
  public static double free() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / OVERHEAD;
  }

  /** Tells whether arrays of this many bytes fit, collecting garbage if that could decide it. */
  public static boolean fits(double bytes) {
    if (bytes > free() && bytes * OVERHEAD <= Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    return bytes <= free();
  }

  /**
   * Checks that arrays of this many bytes fit. Sizes are doubles so that they cannot overflow.
   *
   * @param job what needs the memory, as the subject of a sentence
   * @param alternatives what the user can do other than enlarge the heap
   * @throws NotEnoughHeapException if they do not
   */
  public static void require(double bytes, String job, String... alternatives) {
    if (fits(bytes)) {
      return;
    }
    double wanted = Runtime.getRuntime().maxMemory() + (bytes - free()) * OVERHEAD;
    StringBuilder message = new StringBuilder(job);
    message.append(" needs ").append(describe(bytes));
    message.append(", but the heap has room for ").append(describe(free())).append("; ");
    for (String alternative : alternatives) {
      message.append(alternative).append(", or ");
    }
    long gibibytes = (long) Math.ceil(wanted * OVERHEAD / MEBIBYTE / 1024);
    throw Message.of(message, "give Java more, as in ", Remedy.MORE_HEAP.with(gibibytes + "g"))
        .as(NotEnoughHeapException::new);
  }

  private static String describe(double bytes) {
    double mebibytes = bytes / MEBIBYTE;
    return mebibytes < 1024
        ? String.format(Locale.ROOT, "%.1f MiB", mebibytes)
        : String.format(Locale.ROOT, "%.1f GiB", mebibytes / 1024);
  }
}
