package dev.bitloom.spark.hadoop;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file. The storage is asked for a stream only once bytes are wanted that have not been
 * seen.
 */
final class ReadChannel implements SeekableByteChannel {
  private final HadoopPath file;
  private final Sightings.Status status;
  private final @Nullable Sightings sightings;
  private @Nullable FSDataInputStream in;
  private long position;
  private volatile boolean open = true;

  ReadChannel(HadoopPath file) throws IOException {
    this.file = file;
    this.status = file.files().status(file);
    this.sightings = file.files().sightings;
  }

  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    } else if (position >= status.size()) {
      return -1;
    }
    byte[] head = sightings == null ? new byte[0] : sightings.head(file.text());
    int count;
    if (position < head.length) {
      count = Math.min(into.remaining(), head.length - (int) position);
      into.put(head, (int) position, count);
    } else {
      byte[] bytes = new byte[(int) Math.min(into.remaining(), status.size() - position)];
      count = stream().read(bytes, 0, bytes.length);
      if (count < 0) {
        throw changed();
      } else if (sightings != null) {
        sightings.read(file.text(), position, bytes, 0, count);
      }
      into.put(bytes, 0, count);
    }
    position += count;
    return count;
  }

  private FSDataInputStream stream() throws IOException {
    if (in == null) {
      try {
        in = file.files().hadoop.open(file.toHadoop());
      } catch (FileNotFoundException e) {
        throw file.files().statusNow(file).equals(status) ? e : changed();
      }
      file.files().reading.add(this);
      if (sightings != null && !file.files().statusNow(file).equals(status)) {
        release();
        throw changed();
      }
    }
    if (in.getPos() != position) {
      in.seek(position);
    }
    return in;
  }

  private FileSystemException changed() {
    return new FileSystemException(
        file.toString(),
        null,
        "the graph has been replaced or deleted since it was loaded; load it again");
  }

  /** Closes the stream. A later read opens another. */
  synchronized void release() throws IOException {
    FSDataInputStream old = in;
    in = null;
    file.files().reading.remove(this);
    if (old != null) {
      old.close();
    }
  }

  @Override
  public synchronized long position() {
    return position;
  }

  @Override
  public synchronized SeekableByteChannel position(long to) {
    position = to;
    return this;
  }

  @Override
  public long size() {
    return status.size();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    release();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }
}
