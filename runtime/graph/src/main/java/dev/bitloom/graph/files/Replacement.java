package dev.bitloom.graph.files;

import static dev.bitloom.graph.files.GraphFiles.GRAPH;
import static dev.bitloom.graph.files.GraphFiles.LABELS;
import static dev.bitloom.graph.files.GraphFiles.LABEL_OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.NAMES;
import static dev.bitloom.graph.files.GraphFiles.OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.PENDING;
import static dev.bitloom.graph.files.GraphFiles.PROPERTIES;
import static dev.bitloom.graph.files.GraphFiles.UNDERLYING;

import dev.bitloom.bits.MalformedDataException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Replaces all files of a graph so that, wherever the process dies, they open as the old graph or
 * as the new one.
 *
 * <p>The new files are synced and renamed to {@code *.pending}. Deleting the old properties is the
 * moment of the switch: from then on {@link GraphFiles#current} leads readers to what is pending,
 * and the peers find no graph. The files then take their real names, properties last.
 *
 * <p>Labels, the graph under them and names take part in the same switch. They belong to a graph
 * only if its properties say so, so a file that merely has such a name is never read or deleted.
 */
public final class Replacement implements Closeable {
  private static final List<String> PLAIN = List.of(GRAPH, OFFSETS, PROPERTIES);
  private static final List<String> LABELLED =
      List.of(
          UNDERLYING + GRAPH, UNDERLYING + OFFSETS, UNDERLYING + PROPERTIES, LABELS, LABEL_OFFSETS);

  /** The files that a graph may have. The properties come last. */
  private static final List<String> PARTS =
      Stream.of(LABELLED, List.of(NAMES), PLAIN).flatMap(List::stream).toList();

  /** What the peers derive from a graph, and would trust after it has changed. */
  private static final Map<String, List<String>> CACHES =
      Map.of(
          GRAPH,
          List.of(".obl", ".ef", ".dcf"),
          UNDERLYING + GRAPH,
          List.of(UNDERLYING + ".obl", UNDERLYING + ".ef", UNDERLYING + ".dcf"),
          LABELS,
          List.of(".labelobl"));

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
    Optional<GraphFiles> owner = files.owner();
    if (owner.isPresent() && partsOf(owner.get()).contains(UNDERLYING + GRAPH)) {
      throw new FileSystemException(
          files.basename().toString(),
          null,
          "the labels of " + owner.get().basename() + " depend on this graph; write that instead");
    }
    checkParts(files, overwrite, PLAIN);
  }

  /** Makes the same checks, and also those on the files of labels and of names. */
  public static void checkWritable(
      GraphFiles files, boolean overwrite, boolean labelled, boolean named) throws IOException {
    checkWritable(files, overwrite);
    checkParts(files, overwrite, labelled ? LABELLED : List.of());
    checkParts(files, overwrite, named ? List.of(NAMES) : List.of());
  }

  /** Tells whether writing a graph at a basename could replace or delete a file. */
  public static boolean mayTouch(GraphFiles files, Path file) throws IOException {
    Path place = realPlace(file);
    for (String part : withCaches(PARTS)) {
      for (Path own : List.of(files.file(part), files.file(part + PENDING))) {
        if (realPlace(own).equals(place)
            || (Files.exists(own) && Files.exists(file) && Files.isSameFile(own, file))) {
          return true;
        }
      }
    }
    return false;
  }

  private static Path realPlace(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    Path parent = absolute.getParent();
    return parent != null && Files.isDirectory(parent)
        ? parent.toRealPath().resolve(absolute.getFileName())
        : absolute;
  }

  private static List<String> withCaches(List<String> parts) {
    List<String> all = new ArrayList<>(parts);
    parts.forEach(part -> all.addAll(CACHES.getOrDefault(part, List.of())));
    return all;
  }

  /** Returns the files, other than the properties, of the graph that is now at a basename. */
  private static List<String> partsOf(GraphFiles files) throws IOException {
    if (!Files.isRegularFile(files.current(PROPERTIES))) {
      return List.of();
    }
    PropertiesFile properties;
    try {
      properties = PropertiesFile.read(files.current(PROPERTIES));
    } catch (MalformedDataException e) {
      // Damaged properties may be replaced, but they vouch for no other file.
      return List.of();
    }
    List<String> parts =
        new ArrayList<>(
            properties
                .text(Layer.UNDERLYING_KEY)
                .map(
                    name ->
                        name.equals(files.underlyingName())
                            ? LABELLED
                            : List.of(LABELS, LABEL_OFFSETS))
                .orElse(List.of(GRAPH, OFFSETS)));
    properties.text(Layer.NAMES_KEY).ifPresent(version -> parts.add(NAMES));
    return parts;
  }

  private static void checkParts(GraphFiles files, boolean overwrite, List<String> parts)
      throws IOException {
    for (String part : parts) {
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
    checkParts(files, overwrite, List.of(extension));
    StagedFile file = StagedFile.of(files.file(extension));
    staged.put(extension, file);
    return file;
  }

  /** Puts the staged files, which must include the properties, in place of the old ones. */
  public void commit() throws IOException {
    for (StagedFile file : staged.values()) {
      file.sync();
    }
    checkWritable(files, overwrite, staged.containsKey(LABELS), staged.containsKey(NAMES));
    if (files.isHalfReplaced()) {
      putInPlace();
    }
    List<String> stale = new ArrayList<>(partsOf(files));
    stale.removeAll(staged.keySet());
    if (Files.deleteIfExists(files.file(PROPERTIES + PENDING))) {
      syncDirectory();
    }
    for (String part : PARTS) {
      StagedFile file = staged.get(part);
      if (file == null) {
        Files.deleteIfExists(files.file(part + PENDING));
      } else {
        syncBefore(part);
        file.commitAs(files.file(part + PENDING));
      }
    }
    syncDirectory();
    if (Files.deleteIfExists(files.file(PROPERTIES))) {
      syncDirectory();
    }
    for (String part : withCaches(stale)) {
      Files.deleteIfExists(files.file(part));
    }
    putInPlace();
  }

  private void putInPlace() throws IOException {
    if (Files.exists(files.file(UNDERLYING + PROPERTIES + PENDING))) {
      // A peer that opens the underlying graph by itself must not find a mix either.
      Files.deleteIfExists(files.file(UNDERLYING + PROPERTIES));
      syncDirectory();
    }
    for (String part : PARTS) {
      Path pending = files.file(part + PENDING);
      if (Files.exists(pending)) {
        for (String cache : CACHES.getOrDefault(part, List.of())) {
          Files.deleteIfExists(files.file(cache));
        }
        syncBefore(part);
        Files.move(pending, files.file(part), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    syncDirectory();
  }

  /** Properties vouch for the files renamed before them; among those, the order is free. */
  private void syncBefore(String part) throws IOException {
    if (part.endsWith(PROPERTIES)) {
      syncDirectory();
    }
  }

  /** Keeps the order of renames through a power cut. An interrupt does not stop the switch. */
  private void syncDirectory() throws IOException {
    Path directory = files.file(PROPERTIES).toAbsolutePath().resolveSibling("");
    AsynchronousFileChannel channel;
    try {
      channel = AsynchronousFileChannel.open(directory);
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
