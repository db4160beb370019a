package dev.bitloom.spark.hadoop;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** Writes a new file from its start to its end, which is all that Hadoop allows. */
final class WriteChannel implements SeekableByteChannel {
  private final WritableByteChannel out;
  private long written;

  WriteChannel(OutputStream out) {
    this.out = Channels.newChannel(out);
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    int count = out.write(from);
    written += count;
    return count;
  }

  @Override
  public long position() {
    return written;
  }

  @Override
  public long size() {
    return written;
  }

  @Override
  public boolean isOpen() {
    return out.isOpen();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  @Override
  public int read(ByteBuffer into) {
    throw new NonReadableChannelException();
  }

  @Override
  public SeekableByteChannel position(long to) {
    throw new UnsupportedOperationException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new UnsupportedOperationException();
  }
}
