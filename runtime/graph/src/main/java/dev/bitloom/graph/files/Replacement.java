package dev.bitloom.graph.files;

import static dev.bitloom.graph.files.GraphFiles.GRAPH;
import static dev.bitloom.graph.files.GraphFiles.OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.PENDING;
import static dev.bitloom.graph.files.GraphFiles.PROPERTIES;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces all files of a graph so that, wherever the process dies, they open as the old graph or
 * as the new one.
 *
 * <p>The new files are synced and renamed to {@code *.pending}. Deleting the old properties is the
 * moment of the switch: from then on {@link GraphFiles#current} leads readers to what is pending,
 * and the peers find no graph. The files then take their real names, properties last.
 */
public final class Replacement implements Closeable {
  /** The files that a graph may have. The properties come last. */
  private static final List<String> PARTS = List.of(GRAPH, OFFSETS, PROPERTIES);

  /** What the peers derive from a graph, and would trust after it has changed. */
  private static final List<String> CACHES = List.of(".obl", ".ef", ".dcf");

  private final GraphFiles files;
  private final boolean overwrite;
  private final Map<String, StagedFile> staged = new LinkedHashMap<>();

  /**
   * Starts to write a graph.
   *
   * @throws FileAlreadyExistsException if one of its files exists, unless told to overwrite
   */
  public Replacement(GraphFiles files, boolean overwrite) throws IOException {
    this.files = files;
    this.overwrite = overwrite;
    checkWritable(files, overwrite);
  }

  /** Refuses a basename whose files cannot be written, or exist and may not be overwritten. */
  public static void checkWritable(GraphFiles files, boolean overwrite) throws IOException {
    if (Files.isDirectory(files.basename()) && !Files.exists(files.current(PROPERTIES))) {
      throw new FileSystemException(
          files.basename().toString(), null, "is a directory; give a basename inside it");
    }
    for (String part : PARTS) {
      Path file = files.current(part);
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "is a directory");
      } else if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(file.toString());
      }
    }
  }

  /** Starts the new version of the file with an extension. */
  public StagedFile stage(String extension) throws IOException {
    if (!PARTS.contains(extension) || staged.containsKey(extension)) {
      throw new IllegalArgumentException("cannot stage " + extension);
    }
    StagedFile file = StagedFile.of(files.file(extension));
    staged.put(extension, file);
    return file;
  }

  /** Puts the staged files, which must include the properties, in place of the old ones. */
  public void commit() throws IOException {
    for (StagedFile file : staged.values()) {
      file.sync();
    }
    checkWritable(files, overwrite);
    if (files.isHalfReplaced()) {
      putInPlace();
    }
    Files.deleteIfExists(files.file(PROPERTIES + PENDING));
    for (String part : PARTS) {
      StagedFile file = staged.get(part);
      if (file == null) {
        Files.deleteIfExists(files.file(part + PENDING));
      } else {
        syncDirectory();
        file.commitAs(files.file(part + PENDING));
      }
    }
    syncDirectory();
    Files.deleteIfExists(files.file(PROPERTIES));
    putInPlace();
  }

  private void putInPlace() throws IOException {
    for (String cache : CACHES) {
      Files.deleteIfExists(files.file(cache));
    }
    for (String part : PARTS) {
      Path pending = files.file(part + PENDING);
      if (Files.exists(pending)) {
        syncDirectory();
        Files.move(pending, files.file(part), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    syncDirectory();
  }

  /** Keeps the order of renames through a power cut. */
  private void syncDirectory() throws IOException {
    Path directory = files.file(PROPERTIES).toAbsolutePath().resolveSibling("");
    FileChannel channel;
    try {
      channel = FileChannel.open(directory);
    } catch (AccessDeniedException e) {
      // Windows cannot open a directory, and has no such step.
      return;
    }
    try (channel) {
      channel.force(true);
    }
  }

  /** Removes whatever has been staged and not committed. */
  @Override
  public void close() throws IOException {
    for (StagedFile file : staged.values()) {
      file.close();
    }
  }
}
