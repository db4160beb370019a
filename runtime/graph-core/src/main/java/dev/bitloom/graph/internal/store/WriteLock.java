package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;

import dev.bitloom.graph.internal.files.Leftovers;
import dev.bitloom.graph.internal.files.StagedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The right to write at a basename: the system's lock on a hidden file, which dies with its
 * process. A labelled graph and the one under it share a lock.
 */
final class WriteLock implements Closeable {
  /** Closing any channel to a file drops all of a process's locks on it, so the JVM keeps track. */
  private static final Map<Path, Held> HELD = new HashMap<>();

  private static final int MAX_ATTEMPTS = 100;

  /** A locked file, and its holders in this JVM: each but the first has borrowed from the last. */
  private record Held(
      Path file, List<FileChannel> channels, Deque<WriteLock> holders, Companions companions) {
    Held(Path file, List<FileChannel> channels) {
      this(file, channels, new ArrayDeque<>(), new Companions());
    }
  }

  private final Held held;

  private WriteLock(Held held) {
    this.held = held;
    held.holders().add(this);
  }

  static Path fileOf(GraphStore store) {
    Optional<GraphStore> owner = store.owner();
    Path lock = store.file(".bitloom-lock");
    return owner.isPresent() ? fileOf(owner.get()) : lock.resolveSibling("." + lock.getFileName());
  }

  /** Takes the lock, which must be free unless its latest holder is the lender. */
  static WriteLock acquire(GraphStore store, @Nullable WriteLock lender) throws IOException {
    Path file;
    try {
      file = store.directory().toRealPath().resolve(String.valueOf(fileOf(store).getFileName()));
    } catch (FileSystemException e) {
      throw StagedFile.cannotCreateBeside(store.file(GRAPH), e);
    }
    synchronized (HELD) {
      Held held = heldHere(file);
      if (held == null) {
        held = lock(file, store);
        HELD.put(file, held);
      } else if (!held.holders().isEmpty() && !held.holders().getLast().equals(lender)) {
        throw taken(store, "another writer in this program");
      }
      return new WriteLock(held);
    }
  }

  private static @Nullable Held heldHere(Path file) throws IOException {
    if (!HELD.containsKey(file) && Files.exists(file)) {
      for (Held other : HELD.values()) {
        if (Places.overlap(file, other.file())) {
          return other;
        }
      }
    }
    return HELD.get(file);
  }

  private static Held lock(Path file, GraphStore store) throws IOException {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      List<FileChannel> channels = new ArrayList<>();
      boolean locked = false;
      try {
        channels.add(open(file, store));
        locked = tryLock(file, channels, store);
        if (locked) {
          Leftovers.add(file);
          return new Held(file, channels);
        }
      } catch (UnsupportedOperationException e) {
        // Storage without file channels, such as Hadoop's, has no locks either.
        return new Held(file, List.of());
      } finally {
        if (!locked) {
          closeAll(channels);
        }
      }
    }
    throw taken(store, "another process");
  }

  private static FileChannel open(Path file, GraphStore store) throws IOException {
    try {
      return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw Files.exists(file)
          ? taken(store, "another user (if that job has died, delete " + file + ")")
          : StagedFile.cannotCreateBeside(store.file(GRAPH), e);
    }
  }

  /** Returns false if the lock is on a file that its last holder has deleted meanwhile. */
  private static boolean tryLock(Path file, List<FileChannel> channels, GraphStore store)
      throws IOException {
    FileLock lock;
    try {
      lock = channels.get(0).tryLock();
    } catch (OverlappingFileLockException e) {
      throw taken(store, "another writer in this program");
    } catch (IOException | UnsupportedOperationException e) {
      // Some network file systems have no locks. Writing there without one beats not writing.
      return true;
    }
    if (lock == null) {
      throw taken(store, "another process");
    }
    try {
      channels.add(FileChannel.open(file, StandardOpenOption.WRITE));
      // The JVM compares the files themselves, and so objects if the name is still the locked
      // one's.
      channels.get(1).tryLock();
      return !file.getFileSystem().equals(FileSystems.getDefault());
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static FileSystemException taken(GraphStore store, String writer) {
    return new FileSystemException(
        store.basename().toString(),
        null,
        "is being written by " + writer + "; wait for it, or write to another name");
  }

  /** Returns the files that go with the next graph, whichever holder of the lock writes it. */
  Companions companions() {
    return held.companions();
  }

  @Override
  public void close() throws IOException {
    synchronized (HELD) {
      // An exiting JVM deletes the file last of all, and must hold the lock until then.
      if (held.holders().remove(this)
          && held.holders().isEmpty()
          && Leftovers.forget(held.file())) {
        HELD.remove(held.file());
        try {
          Files.deleteIfExists(held.file());
        } catch (FileSystemException e) {
          // The file means nothing without its lock, and the next writer reuses it.
        } finally {
          closeAll(held.channels());
        }
      }
    }
  }

  private static void closeAll(List<FileChannel> channels) throws IOException {
    for (FileChannel channel : channels) {
      channel.close();
    }
  }
}
