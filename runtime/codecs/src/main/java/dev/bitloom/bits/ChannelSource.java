package dev.bitloom.bits;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Bytes from a channel. Each move of its position may cost a request to a server, and a graph's
 * references lead backwards, so reading starts a little early and the latest bytes are kept.
 */
final class ChannelSource extends BitSource {
  private static final int KEPT = 1 << 16;

  /** How early reading starts after a jump. After a step back, it is half of what is kept. */
  private static final int EARLY = 1 << 10;

  private final SeekableByteChannel channel;
  private final long length;

  /** Holds the bytes from {@link #start} to {@link #end}, each at its offset modulo the size. */
  private final byte[] ring;

  private long start;
  private long end;

  ChannelSource(String name, SeekableByteChannel channel) throws IOException {
    super(name);
    this.channel = channel;
    this.length = channel.size();
    this.ring = new byte[(int) Math.min(KEPT, length)];
  }

  /** Opens a file, until the source is unreachable. */
  static ChannelSource open(Path file) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      ChannelSource source = new ChannelSource(file.toString(), channel);
      Closing.CLEANER.register(source, new Closing(channel));
      return source;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private record Closing(SeekableByteChannel channel) implements Runnable {
    static final Cleaner CLEANER = Cleaner.create();

    @Override
    public void run() {
      try {
        channel.close();
      } catch (IOException e) {
        // It was only read, and nobody is left to tell.
      }
    }
  }

  @Override
  public OptionalLong bitLength() {
    return OptionalLong.of(length * Byte.SIZE);
  }

  @Override
  synchronized int copy(long offset, byte[] into, int at, int most) {
    int count = (int) Math.max(0, Math.min(most, length - offset));
    if (count > 0 && (offset < start || offset > end + EARLY)) {
      boolean stepsBack = offset < start && start - offset < KEPT / 2;
      start = Math.max(0, offset - (stepsBack ? KEPT / 2 : EARLY));
      end = start;
    }
    for (int done = 0; done < count; ) {
      long next = offset + done;
      int part = Math.min(count - done, KEPT - (int) (next % KEPT));
      readUpTo(next + part);
      System.arraycopy(ring, (int) (next % KEPT), into, at + done, part);
      done += part;
    }
    return count;
  }

  private void readUpTo(long wanted) {
    try {
      while (end < wanted) {
        int place = (int) (end % KEPT);
        int most = (int) Math.min(wanted - end, KEPT - place);
        // Even a read that fails may have overwritten the oldest bytes.
        start = Math.max(start, end + most - KEPT);
        channel.position(end);
        int count = channel.read(ByteBuffer.wrap(ring, place, most));
        if (count < 0) {
          throw new EOFException(
              name() + ": it had " + length + " bytes, and has since been cut short");
        }
        end += count;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
