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

/** Bytes from a channel, which is read just where and as much as readers ask. */
final class ChannelSource extends BitSource {
  private final SeekableByteChannel channel;
  private final long length;

  ChannelSource(String name, SeekableByteChannel channel) throws IOException {
    super(name);
    this.channel = channel;
    this.length = channel.size();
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
    ByteBuffer buffer = ByteBuffer.wrap(into, at, count);
    try {
      if (count > 0) {
        channel.position(offset);
      }
      while (buffer.hasRemaining()) {
        if (channel.read(buffer) < 0) {
          throw new EOFException(
              name() + ": it had " + length + " bytes, and has since been cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return count;
  }
}
