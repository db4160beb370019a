package dev.bitloom.graph.files;

import dev.bitloom.bits.BitWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The names of a graph's files.
 *
 * @param basename their common path, without an extension
 */
public record GraphFiles(Path basename) {
  public static final String GRAPH = ".graph";
  public static final String OFFSETS = ".offsets";
  public static final String PROPERTIES = ".properties";
  public static final String LABELS = ".labels";
  public static final String LABEL_OFFSETS = ".labeloffsets";
  public static final String NAMES = ".names";

  /** Follows a labelled graph's basename in that of the graph under it, as in WebGraph. */
  public static final String UNDERLYING = "-underlying";

  /** Ends the name of a whole, synced file that a {@link Replacement} has yet to put in place. */
  static final String PENDING = ".pending";

  private static final List<String> EXTENSIONS =
      List.of(GRAPH, OFFSETS, PROPERTIES, ".obl", ".ef", LABELS, LABEL_OFFSETS, NAMES);

  /** Finds the graph that a basename, or any one of its files, stands for. */
  public static GraphFiles locate(Path path) {
    GraphFiles literal = new GraphFiles(path);
    if (path.getFileName() != null && !Files.exists(literal.current(PROPERTIES))) {
      String name = path.getFileName().toString();
      for (String extension : EXTENSIONS) {
        if (name.endsWith(extension) && name.length() > extension.length()) {
          return new GraphFiles(
              path.resolveSibling(name.substring(0, name.length() - extension.length())));
        }
      }
    }
    return literal;
  }

  /** Returns the file with an extension. */
  public Path file(String extension) {
    return basename.getFileSystem().getPath(basename + extension);
  }

  /** Returns the file to read: after a replacement was cut short, that may be a pending one. */
  public Path current(String extension) {
    Path pending = file(extension + PENDING);
    return isHalfReplaced() && Files.exists(pending) ? pending : file(extension);
  }

  /** Tells whether the old graph has been given up, and the new one is not yet all in place. */
  boolean isHalfReplaced() {
    return (!Files.exists(file(PROPERTIES)) && Files.exists(file(PROPERTIES + PENDING)))
        || owner().filter(GraphFiles::isHalfReplaced).isPresent();
  }

  /** Returns the labelled graph that these files are named after, which need not exist. */
  Optional<GraphFiles> owner() {
    String name = basename.toString();
    return name.endsWith(UNDERLYING)
        ? Optional.of(name.substring(0, name.length() - UNDERLYING.length()))
            .map(owner -> new GraphFiles(basename.getFileSystem().getPath(owner)))
        : Optional.empty();
  }

  /** Returns what the properties of a labelled graph written here call the graph under it. */
  public String underlyingName() {
    return String.valueOf(file(UNDERLYING).getFileName());
  }

  /** Returns something that changes whenever the graph is replaced. */
  public Object generation() throws IOException {
    BasicFileAttributes properties =
        Files.readAttributes(existing(PROPERTIES), BasicFileAttributes.class);
    return Arrays.asList(properties.fileKey(), properties.lastModifiedTime());
  }

  /** Returns a file that the graph cannot do without, or says what to do about its absence. */
  public Path existing(String extension) throws NoSuchFileException {
    Path file = current(extension);
    if (Files.exists(file)) {
      return file;
    }
    String reason;
    if (Files.exists(file(GRAPH)) || Files.exists(file(PROPERTIES))) {
      reason =
          "a graph needs both its .graph and its .properties file; put this one beside the other";
      if (!Files.exists(file(PROPERTIES))) {
        reason += ", or if the .graph is an edge list, rename it and give it to `bitloom compress`";
      }
    } else if (Files.isRegularFile(basename)) {
      reason = basename + " is not a BV graph; if it is an edge list, `bitloom compress` makes one";
    } else if (Files.isDirectory(basename)) {
      reason = basename + " is a directory; name a graph inside it";
    } else {
      reason = "give the basename of a graph, or one of its files";
    }
    throw new NoSuchFileException(file.toString(), null, "no such file; " + reason);
  }

  /** Pads a finished bit stream to whole 64-bit words, which webgraph-rs reads, and flushes it. */
  public static void pad(BitWriter writer) throws IOException {
    writer.writeBits(0, (int) -writer.writtenBits() & (Long.SIZE - 1));
    writer.flush();
  }
}
