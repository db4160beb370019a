package dev.bitloom.spark;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code store:}. It counts the bytes that are read and the requests
 * for them, and renames by copying and deleting.
 */
public final class ObjectStore extends RawLocalFileSystem {
  static final Map<String, Integer> BYTES_OF = new ConcurrentHashMap<>();
  static final AtomicLong BYTES_READ = new AtomicLong();

  /** The file of each request: a stream's first read, and any that does not follow its last. */
  static final List<String> REQUESTS = new CopyOnWriteArrayList<>();

  static final AtomicLong OPEN_STREAMS = new AtomicLong();

  /** Runs between the steps of a rename. */
  static volatile Runnable midway = () -> {};

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
      throws IOException {
    midway.run();
    Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
    midway.run();
    return delete(from, false);
  }

  @Override
  public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
    RandomAccessFile in = new RandomAccessFile(pathToFile(file), "r");
    OPEN_STREAMS.incrementAndGet();
    return new FSDataInputStream(
        new FSInputStream() {
          private long next = -1;

          @Override
          public void seek(long position) throws IOException {
            in.seek(position);
          }

          @Override
          public long getPos() throws IOException {
            return in.getFilePointer();
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }

          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
          }

          @Override
          public int read(byte[] into, int from, int most) throws IOException {
            if (getPos() != next) {
              REQUESTS.add(file.getName());
            }
            int count = in.read(into, from, most);
            next = getPos();
            BYTES_OF.merge(file.getName(), Math.max(0, count), Integer::sum);
            BYTES_READ.addAndGet(Math.max(0, count));
            return count;
          }

          @Override
          public void close() throws IOException {
            OPEN_STREAMS.decrementAndGet();
            in.close();
          }
        });
  }
}
