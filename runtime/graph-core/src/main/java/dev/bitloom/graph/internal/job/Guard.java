package dev.bitloom.graph.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;

/**
 * The check of a stored file against its checksum, which must pass before its contents are copied.
 * A copy gets a checksum of its own, so damage in it would never show.
 *
 * <p>A writer cannot see which files lie behind a graph, since users write views of their own. So
 * the writer only says that its thread is {@linkplain #copying copying}, and each stored graph that
 * this thread then reads makes the check itself. That happens once for each open file.
 */
public final class Guard {
  /** For data that has no checksum. */
  public static final Guard NONE = new Guard(0, () -> {});

  /** One look-up takes about as long as summing this many bytes. */
  private static final int BYTES_PER_LOOK_UP = 1 << 11;

  /** A file up to this size is checked at the first look-up, which takes under a millisecond. */
  private static final int SMALL_FILE = 1 << 20;

  private static final ThreadLocal<Boolean> COPYING = ThreadLocal.withInitial(() -> false);

  private final Check check;
  private volatile boolean passed;

  /** Threads may lose each other's counts, which only delays the check a little. */
  private long freeLookUps;

  /** Throws if the file is damaged. */
  @FunctionalInterface
  public interface Check {
    /** Sums the file. */
    void run() throws IOException;
  }

  /** Reads a graph, in order to write it elsewhere. */
  @FunctionalInterface
  public interface Copy<E extends Exception> {
    /** Does the work. */
    void run() throws E;
  }

  /** What an exported class extends, so that it can have a guard without showing it to users. */
  public abstract static class Holder {
    private Guard guard = NONE;

    /** Starts with no checksum. */
    protected Holder() {}
  }

  /** Prepares the check of a file that has this many bytes. */
  public Guard(long bytes, Check check) {
    this.check = check;
    this.freeLookUps = (bytes - SMALL_FILE) / BYTES_PER_LOOK_UP;
  }

  /** Returns the guard of some data. */
  public static Guard of(Holder holder) {
    return holder.guard;
  }

  /** Makes this the guard of some data that no other thread has seen yet, and returns that. */
  public <T extends Holder> T over(T data) {
    Holder holder = data;
    holder.guard = this;
    return data;
  }

  /** Runs some work, during which every stored file that this thread reads is checked. */
  public static <E extends Exception> void copying(Copy<E> copy) throws E {
    Boolean before = COPYING.get();
    COPYING.set(true);
    try {
      copy.run();
    } finally {
      COPYING.set(before);
    }
  }

  /** Gets something for a copy, in the same way. */
  public static <T> T copyOf(Supplier<T> source) {
    Boolean before = COPYING.get();
    COPYING.set(true);
    try {
      return source.get();
    } finally {
      COPYING.set(before);
    }
  }

  /** Makes the check if this thread is copying. */
  public void beforeRead() {
    if (!passed && COPYING.get()) {
      require();
    }
  }

  /** Does the same, and also makes the check once look-ups have cost about as much as it will. */
  public void beforeLookUp() {
    if (!passed && (--freeLookUps < 0 || COPYING.get())) {
      require();
    }
  }

  /** Makes the check, unless it has passed before. */
  public synchronized void require() {
    if (!passed) {
      try {
        check.run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      passed = true;
    }
  }
}
