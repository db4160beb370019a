package dev.bitloom.spark.hadoop;

import java.io.Serializable;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What has been seen of some files: their sizes, their times and their first bytes. Tasks get the
 * driver's, so they open the same graph as it did, and ask the storage for nothing but their own
 * bytes.
 */
public final class Sightings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Covers what opening a graph reads of each file. */
  private static final int HEAD_BYTES = 1 << 14;

  private final ConcurrentHashMap<String, Status> statuses = new ConcurrentHashMap<>();
  private final ConcurrentHashMap<String, byte[]> heads = new ConcurrentHashMap<>();

  /** A file's attributes. Its size is negative if it is absent. */
  record Status(long size, long modified, boolean isDirectory)
      implements BasicFileAttributes, Serializable {
    static final Status ABSENT = new Status(-1, 0, false);

    @Override
    public FileTime lastModifiedTime() {
      return FileTime.fromMillis(modified);
    }

    @Override
    public FileTime lastAccessTime() {
      return lastModifiedTime();
    }

    @Override
    public FileTime creationTime() {
      return lastModifiedTime();
    }

    @Override
    public boolean isRegularFile() {
      return !isDirectory;
    }

    @Override
    public boolean isSymbolicLink() {
      return false;
    }

    @Override
    public boolean isOther() {
      return false;
    }

    @Override
    public @Nullable Object fileKey() {
      return null;
    }
  }

  /** Starts with nothing seen. */
  public Sightings() {}

  @Nullable Status status(String file) {
    return statuses.get(file);
  }

  void saw(String file, Status status) {
    statuses.put(file, status);
  }

  byte[] head(String file) {
    return heads.getOrDefault(file, new byte[0]);
  }

  /** Keeps bytes that follow on from those of a file's start. */
  void read(String file, long position, byte[] bytes, int from, int count) {
    if (position < HEAD_BYTES) {
      heads.compute(
          file,
          (name, known) -> {
            byte[] old = known == null ? new byte[0] : known;
            if (old.length != position) {
              return old;
            }
            byte[] longer = Arrays.copyOf(old, Math.min(HEAD_BYTES, old.length + count));
            System.arraycopy(bytes, from, longer, old.length, longer.length - old.length);
            return longer;
          });
    }
  }

  /** Returns a copy, which later sightings do not change. */
  public Sightings copy() {
    Sightings copy = new Sightings();
    copy.statuses.putAll(statuses);
    copy.heads.putAll(heads);
    return copy;
  }
}
