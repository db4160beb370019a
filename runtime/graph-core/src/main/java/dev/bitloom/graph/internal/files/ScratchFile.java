package dev.bitloom.graph.internal.files;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One temporary file that holds any number of byte streams, which threads may write side by side.
 * It has no name once it is open, so it goes however the process ends.
 */
public final class ScratchFile implements Closeable {
  private static final int BUFFER_INTS = 1 << 15;

  private final Path directory;
  private final FileChannel channel;
  private final AtomicLong end = new AtomicLong();

  /** Creates the file in a directory. */
  public ScratchFile(Path directory) throws IOException {
    this.directory = directory;
    checkDirectory(directory);
    Path file = Files.createTempFile(directory, "bitloom-", ".tmp");
    Leftovers.add(file);
    try {
      this.channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    } finally {
      Leftovers.delete(file);
    }
  }

  /** Refuses a place where temporary files cannot go. */
  public static void checkDirectory(Path directory) throws IOException {
    if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
      throw Message.of("not a writable directory; choose another with ", Remedy.TEMP_DIR)
          .as(text -> new FileSystemException(directory.toString(), null, text));
    }
  }

  static IOException cannotWrite(Path directory, IOException cause) {
    // An interrupt closes the channel, and so first shows as a failed write.
    Interrupts.check();
    return Message.of(
            directory
                + ": cannot write a temporary file ("
                + (cause.getMessage() == null ? cause : cause.getMessage())
                + "); make room, or choose another directory with ",
            Remedy.TEMP_DIR)
        .as(text -> new IOException(text, cause));
  }

  /** Starts a stream, which has no buffer. */
  public Segment newSegment() {
    return new Segment();
  }

  /**
   * Adds the first ints of an array to the file, and returns where they are. A failure is thrown
   * unchecked.
   */
  public long append(int[] ints, int count) {
    long position = end.getAndAdd((long) count * Integer.BYTES);
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * Math.min(count, BUFFER_INTS))
            .order(ByteOrder.nativeOrder());
    try {
      for (int done = 0; done < count; done += bytes.limit() / Integer.BYTES) {
        bytes.clear().limit(Integer.BYTES * Math.min(count - done, BUFFER_INTS));
        bytes.asIntBuffer().put(ints, done, bytes.limit() / Integer.BYTES);
        while (bytes.hasRemaining()) {
          channel.write(bytes, position + (long) done * Integer.BYTES + bytes.position());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(cannotWrite(directory, e));
    }
    return position;
  }

  /** One thread's means to read what has been appended. */
  public static final class IntReader {
    private @Nullable ByteBuffer bytes;
    private int[] ints = {};

    /** Starts with no buffers. */
    public IntReader() {}

    /**
     * Returns an array that starts with some ints of a file, until the next call. A failure is
     * thrown unchecked.
     */
    public int[] read(ScratchFile file, long position, int count) {
      bytes =
          bytes == null
              ? ByteBuffer.allocateDirect(Integer.BYTES * BUFFER_INTS)
                  .order(ByteOrder.nativeOrder())
              : bytes;
      ints = ints.length < count ? new int[count] : ints;
      try {
        for (int done = 0; done < count; done += bytes.limit() / Integer.BYTES) {
          bytes.clear().limit(Integer.BYTES * Math.min(count - done, BUFFER_INTS));
          while (bytes.hasRemaining()) {
            if (file.channel.read(bytes, position + (long) done * Integer.BYTES + bytes.position())
                < 0) {
              throw new IOException(file.directory + ": a temporary file has been cut short");
            }
          }
          bytes.flip().asIntBuffer().get(ints, done, bytes.limit() / Integer.BYTES);
        }
      } catch (IOException e) {
        Interrupts.check();
        throw new UncheckedIOException(e);
      }
      return ints;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Extents grow from 64 KiB to 16 MiB. The unused end of the last stays a hole in the file. */
  private static int extentBytes(int extent) {
    return 1 << (16 + Math.min(extent, 8));
  }

  /** A stream that is written once, and then read any number of times. */
  public final class Segment extends OutputStream {
    private final LongArrayList extents = new LongArrayList();
    private long length;
    private long position;
    private int room;

    private Segment() {}

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      for (int done = 0; done < count; ) {
        if (room == 0) {
          room = extentBytes(extents.size());
          position = end.getAndAdd(room);
          extents.add(position);
        }
        int written = put(ByteBuffer.wrap(bytes, from + done, Math.min(room, count - done)));
        done += written;
        room -= written;
        position += written;
      }
      length += count;
    }

    private int put(ByteBuffer bytes) throws IOException {
      try {
        return channel.write(bytes, position);
      } catch (IOException e) {
        throw cannotWrite(directory, e);
      }
    }

    /** Returns what has been written. */
    public InputStream read() {
      return new InputStream() {
        private long left = length;
        private int extent;
        private int used;

        @Override
        public int read() throws IOException {
          byte[] one = new byte[1];
          return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int from, int most) throws IOException {
          if (left == 0) {
            return -1;
          } else if (used == extentBytes(extent)) {
            extent++;
            used = 0;
          }
          int wanted = (int) Math.min(left, Math.min(most, extentBytes(extent) - used));
          int count;
          try {
            count =
                channel.read(ByteBuffer.wrap(into, from, wanted), extents.getLong(extent) + used);
          } catch (IOException e) {
            Interrupts.check();
            throw e;
          }
          if (count < 0) {
            throw new IOException(directory + ": a temporary file has been cut short");
          }
          used += count;
          left -= count;
          return count;
        }
      };
    }
  }
}
