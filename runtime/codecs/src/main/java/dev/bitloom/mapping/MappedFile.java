package dev.bitloom.mapping;

import java.io.IOException;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A whole file in memory, in pages because one buffer cannot pass 2 GiB.
 *
 * <p>Only the collector unmaps a file, and Linux allows a process 65,530 mappings. So a small file
 * is read into the heap, a file that is opened again shares its mapping, and the collector is
 * called when many mappings have piled up all the same.
 *
 * @param pages the caller's own views of the bytes; there is at least one
 */
public record MappedFile(long length, List<ByteBuffer> pages) {
  /** A page starts at each multiple of 2 to this power. */
  public static final int PAGE_SHIFT = 30;

  /** Each page also holds this much of the next, so that nothing short lies across two. */
  private static final int OVERLAP = 512;

  private static final int SMALL = 1 << 15;
  private static final int MAPPINGS_BETWEEN_COLLECTIONS = 1 << 10;
  private static final Map<Page, WeakReference<ByteBuffer>> MAPPED = new HashMap<>();
  private static final ReferenceQueue<ByteBuffer> COLLECTED = new ReferenceQueue<>();
  private static final int PATIENCE_MILLIS = 5000;
  private static int collectAt = MAPPINGS_BETWEEN_COLLECTIONS;

  /** A mapping keeps its file alive, so no other file can come to have the same key. */
  private record Identity(Object key, FileTime modified, long size) {
    static Identity of(Path file) throws IOException {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      Object key = Objects.requireNonNullElseGet(found.fileKey(), Object::new);
      return new Identity(key, found.lastModifiedTime(), found.size());
    }
  }

  private record Page(Object file, long from) {}

  /** Opens a file of the default file system, read-only. */
  public static MappedFile of(Path file) throws IOException {
    Identity before = Identity.of(file);
    try (FileChannel channel = FileChannel.open(file)) {
      long length = channel.size();
      if (length <= SMALL) {
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        for (int count = 0; count >= 0 && bytes.hasRemaining(); ) {
          count = channel.read(bytes);
        }
        return new MappedFile(bytes.position(), List.of(bytes.flip()));
      }
      // If the file has just been replaced, there is no telling which one the channel has.
      Object identity =
          before.size() == length && before.equals(Identity.of(file)) ? before : new Object();
      List<ByteBuffer> pages = new ArrayList<>();
      for (long from = 0; from < length; from += 1L << PAGE_SHIFT) {
        pages.add(map(channel, new Page(identity, from), length).duplicate());
      }
      return new MappedFile(length, pages);
    }
  }

  private static synchronized ByteBuffer map(FileChannel channel, Page page, long length)
      throws IOException {
    WeakReference<ByteBuffer> known = MAPPED.get(page);
    ByteBuffer mapping = known == null ? null : known.get();
    if (mapping == null) {
      makeRoom();
      long size = Math.min(length - page.from(), (1L << PAGE_SHIFT) + OVERLAP);
      mapping = channel.map(FileChannel.MapMode.READ_ONLY, page.from(), size);
      MAPPED.put(page, new WeakReference<>(mapping, COLLECTED));
    }
    return mapping;
  }

  private static void makeRoom() {
    // Ordinary collections may have done the work already.
    if (MAPPED.size() >= collectAt
        && forgetUnmapped() > collectAt - MAPPINGS_BETWEEN_COLLECTIONS / 2) {
      System.gc();
      collectAt = forgetUnmapped() + MAPPINGS_BETWEEN_COLLECTIONS;
    }
  }

  /**
   * Returns how many mappings are left. The thread that reports a collected buffer is the one that
   * unmaps it, so waiting for the reports keeps a caller from mapping faster than that.
   */
  private static int forgetUnmapped() {
    int before = MAPPED.size();
    MAPPED.values().removeIf(mapping -> mapping.refersTo(null));
    try {
      int awaited = before - MAPPED.size();
      while (awaited > 0 ? COLLECTED.remove(PATIENCE_MILLIS) != null : COLLECTED.poll() != null) {
        awaited--;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return MAPPED.size();
  }
}
