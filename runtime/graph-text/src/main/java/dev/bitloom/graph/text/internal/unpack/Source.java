package dev.bitloom.graph.text.internal.unpack;

import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Interrupts;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes under a decompressor or an archive reader. It sees what those libraries do not tell
 * apart: a cut file, a damaged one, and a failure to read.
 */
final class Source extends InputStream {
  /** The libraries keep a header in memory, with names and attributes of any length. */
  private static final int MAX_HEADER_BYTES = 1 << 20;

  private final InputStream in;
  private final String kind;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private int mark = -1;
  private long allowance = Long.MAX_VALUE;
  private boolean exhausted;
  private @Nullable IOException failure;
  private @Nullable RuntimeException abort;

  /** A call into a library. */
  @FunctionalInterface
  interface Call<T> {
    T run() throws IOException;
  }

  /** Takes a stream, which stays open, and what messages call its format. */
  Source(InputStream in, String kind) {
    this.in = in;
    this.kind = kind;
  }

  /** Runs a call that reads from here, and words its failure. */
  <T> T guarded(Call<T> call) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      if (abort != null) {
        throw abort;
      } else if (failure != null) {
        throw failure;
      } else if (e instanceof DamagedContainerException worded) {
        throw worded;
      }
      failure = exhausted ? cut() : damaged(String.valueOf(e.getMessage()));
      throw failure;
    }
  }

  /** Runs a call that reads a header. */
  <T> T header(Call<T> call) throws IOException {
    allowance = MAX_HEADER_BYTES;
    try {
      return guarded(call);
    } finally {
      allowance = Long.MAX_VALUE;
    }
  }

  /** Returns a library's stream with its failures worded. Closing that leaves the stream open. */
  InputStream guarding(InputStream decoded) {
    return new BulkInput() {
      @Override
      public int read(byte[] into, int from, int most) throws IOException {
        return guarded(() -> decoded.read(into, from, most));
      }
    };
  }

  boolean hasEnded() {
    return exhausted;
  }

  DamagedContainerException cut() {
    return new DamagedContainerException(
        "the " + kind + " is cut short (truncated); download or copy it again");
  }

  DamagedContainerException damaged(String cause) {
    return new DamagedContainerException(
        "the "
            + kind
            + " is damaged, or fails its checksum ("
            + Excerpt.of(cause)
            + "); download or copy it again");
  }

  /** Passes over zeros, and tells whether anything follows. */
  boolean skipZeros() throws IOException {
    while (fill() && buffer[position] == 0) {
      position++;
    }
    return position < limit;
  }

  @Override
  public int read() throws IOException {
    if (!fill()) {
      return -1;
    }
    spend(1);
    return buffer[position++] & 0xFF;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    if (most == 0 || !fill()) {
      return most == 0 ? 0 : -1;
    }
    int count = Math.min(most, limit - position);
    spend(count);
    System.arraycopy(buffer, position, into, from, count);
    position += count;
    return count;
  }

  private void spend(int bytes) throws IOException {
    allowance -= bytes;
    if (allowance < 0) {
      failure =
          new DamagedContainerException("the " + kind + " has a header past the limit of 1 MiB");
      throw failure;
    }
  }

  private boolean fill() throws IOException {
    if (position == limit && !exhausted) {
      int kept = mark < 0 || limit - mark > buffer.length / 2 ? 0 : limit - mark;
      System.arraycopy(buffer, limit - kept, buffer, 0, kept);
      mark = mark < 0 || kept != limit - mark ? -1 : 0;
      position = kept;
      limit = kept;
      try {
        Interrupts.check();
        int count = in.read(buffer, kept, buffer.length - kept);
        exhausted = count < 0;
        limit += Math.max(0, count);
      } catch (IOException e) {
        failure = e;
        throw e;
      } catch (RuntimeException e) {
        abort = e;
        throw e;
      }
    }
    return position < limit;
  }

  @Override
  public boolean markSupported() {
    return true;
  }

  @Override
  public synchronized void mark(int bytes) {
    mark = position;
  }

  @Override
  public synchronized void reset() throws IOException {
    if (mark < 0) {
      throw new IOException("there is no mark");
    }
    position = mark;
  }
}
