package dev.bitloom.graph.internal.files;

import dev.bitloom.graph.internal.job.Heap;
import dev.bitloom.graph.internal.job.OrderedTasks;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows that come in chunks. The calling thread writes, and others make the text. Either may
 * fill the chunks.
 */
public final class ParallelRows<T> implements AutoCloseable {
  private static final long BYTES_PER_THREAD = 32 << 20;

  /** Past this many, the one thread that fills chunks cannot keep up. */
  private static final int MAX_THREADS = 16;

  /**
   * Long names can make any amount of text, so a thread leaves what follows this much to the
   * caller.
   */
  private static final int MAX_TEXT_BYTES = 1 << 21;

  private static final int ROWS_BETWEEN_LOOKS = 64;
  private static final int NUMBERED_ROWS = 1 << 13;

  private final Supplier<T> chunks;
  private final Spelling<T> spelling;
  private final OutputStream out;
  private final TextOutput direct;
  private final boolean alone;
  private final OrderedTasks<Page> tasks;
  private final Deque<Page> spare = new ArrayDeque<>();
  private Page page;

  /** Turns some of a chunk's rows into text. Any thread may use it. */
  @FunctionalInterface
  public interface Spelling<T> {
    /** Writes the rows from {@code from} up to, but not including, {@code to}. */
    void write(T chunk, int from, int to, TextOutput text) throws IOException;
  }

  /** Turns a number into a row. Any thread may use it. */
  @FunctionalInterface
  public interface Row {
    /** Writes the row, with its line end. */
    void write(long number, TextOutput text) throws IOException;
  }

  /** Gives some consecutive rows, a chunk at a time. */
  @FunctionalInterface
  public interface Filler<T> {
    /** Puts the next rows in place of a chunk's, and returns how many: 0 if none are left. */
    int fill(T chunk);
  }

  /** A chunk, the text of the rows so far, and what gives any later rows. */
  private final class Page {
    final T chunk = chunks.get();
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final TextOutput text = new TextOutput(bytes);
    int size;
    int done;
    @Nullable Filler<T> rest;

    boolean hasRows() {
      if (done == size && rest != null) {
        done = 0;
        size = rest.fill(chunk);
        rest = size == 0 ? null : rest;
      }
      return done < size;
    }

    Page format() throws IOException {
      while (bytes.size() < MAX_TEXT_BYTES && hasRows()) {
        int to = Math.min(size, done + ROWS_BETWEEN_LOOKS);
        spelling.write(chunk, done, to, text);
        done = to;
      }
      text.flush();
      return this;
    }
  }

  /**
   * Prepares to write to a stream, which stays open. A failure to write is thrown unchecked.
   *
   * @param callerFills whether the caller will fill the chunks, and so counts as one of the threads
   */
  public ParallelRows(
      Supplier<T> chunks,
      Spelling<T> spelling,
      OutputStream out,
      int threads,
      boolean callerFills) {
    int used =
        Heap.threadsThatFit(Math.min(MAX_THREADS, Workers.checkThreads(threads)), BYTES_PER_THREAD);
    this.chunks = chunks;
    this.spelling = spelling;
    this.out = out;
    this.direct = new TextOutput(out);
    this.alone = used == 1;
    this.tasks = new OrderedTasks<>(Math.max(1, callerFills ? used - 1 : used), this::write);
    this.page = new Page();
  }

  /** Prints a row for each of some numbers, and counts them. */
  public static void print(LongStream numbers, Row row, OutputStream out, int threads, Pace pace)
      throws IOException {
    Spelling<long[]> spelling =
        (chunk, from, to, text) -> {
          for (int i = from; i < to; i++) {
            row.write(chunk[i], text);
          }
        };
    try (ParallelRows<long[]> rows =
        new ParallelRows<>(() -> new long[NUMBERED_ROWS], spelling, out, threads, true)) {
      int size = 0;
      for (PrimitiveIterator.OfLong each = numbers.iterator(); each.hasNext(); pace.step()) {
        rows.chunk()[size++] = each.nextLong();
        if (size == NUMBERED_ROWS) {
          rows.turn(size);
          size = 0;
        }
      }
      rows.finish(size);
      pace.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the chunk to fill, which may still hold rows that have been printed. */
  public T chunk() {
    return page.chunk;
  }

  /** Hands over the chunk, with this many rows, and moves on to another. */
  public void turn(int rows) {
    page.size = rows;
    if (alone) {
      write(page);
    } else {
      tasks.submit(page::format);
    }
    page = spare.isEmpty() ? new Page() : spare.remove();
  }

  /** Hands over rows that another thread is to fetch too, so that they never leave its cache. */
  public void turn(Filler<T> rows) {
    page.rest = rows;
    turn(0);
  }

  /** Hands over the last chunk, with this many rows, and waits until all are written. */
  public void finish(int rows) {
    page.size = rows;
    tasks.drain();
    write(page);
  }

  private void write(Page full) {
    try {
      full.bytes.writeTo(out);
      for (; full.hasRows(); full.done = full.size) {
        spelling.write(full.chunk, full.done, full.size, direct);
      }
      direct.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    full.bytes.reset();
    full.done = 0;
    spare.add(full);
  }

  @Override
  public void close() {
    tasks.close();
  }
}
