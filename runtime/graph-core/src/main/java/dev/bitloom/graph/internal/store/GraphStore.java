package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.LABEL_OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.PENDING;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.RETIRED;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.format.IndexHeader;
import dev.bitloom.graph.internal.format.PropertiesFile;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The files at one basename, and the only way to them: {@link #open} to read, and {@link #reserve}
 * to write. Only a graph's properties attach labels and names to it, so a file that merely has such
 * a name is never read or deleted.
 *
 * @param basename the files' common path, without an extension
 */
public record GraphStore(Path basename) {
  private static final List<String> EXTENSIONS =
      List.of(
          GRAPH,
          OFFSETS,
          PROPERTIES,
          ".obl",
          ".ef",
          LABELS,
          LABEL_OFFSETS,
          NAMES,
          Parts.INDEX,
          Parts.LABEL_INDEX);

  /** Finds the graph that a basename, or any one of its files, stands for. */
  public static GraphStore locate(Path path) throws IOException {
    GraphStore literal = new GraphStore(path);
    if (path.getFileName() != null && !literal.holdsGraph()) {
      String name = path.getFileName().toString();
      for (String extension : EXTENSIONS) {
        if (name.endsWith(extension) && name.length() > extension.length()) {
          GraphStore store =
              new GraphStore(
                  path.resolveSibling(name.substring(0, name.length() - extension.length())));
          return store.disowns(extension) ? literal : store;
        }
      }
    }
    return literal;
  }

  /** Tells whether the file with an extension is evidently no part of a graph here. */
  private boolean disowns(String extension) throws IOException {
    if (Parts.INDEXES.contains(extension)) {
      return !IndexHeader.startsFile(file(extension));
    } else if (!extension.equals(NAMES) && !Parts.OF_LABELS.contains(extension)) {
      return false;
    }
    List<String> parts = partsIn(current(PROPERTIES));
    return !parts.isEmpty() && !parts.contains(extension);
  }

  /** Maps all files of the graph, as one matching set even if it is being replaced meanwhile. */
  public Snapshot open() throws IOException {
    return Descent.untilUndisturbed(this, descent -> new Snapshot(descent.follow(this)));
  }

  /** Reads only the properties at this basename. */
  public Layer describe() throws IOException {
    return Descent.untilUndisturbed(this, descent -> descent.top(this));
  }

  /**
   * Takes the right to write a graph here, which no other writer has until it is closed.
   *
   * @throws FileAlreadyExistsException if there is a graph, and no leave to overwrite
   * @throws FileSystemException if another writer has that right
   */
  public Reservation reserve(boolean overwrite) throws IOException {
    return Reservation.take(this, overwrite, null);
  }

  /**
   * Takes that right, or borrows it if it has been {@linkplain Reservation#lendTo lent} to the
   * options.
   */
  public Reservation reserve(boolean overwrite, Reservation.Carrier<?> options) throws IOException {
    return Reservation.take(this, overwrite, options);
  }

  /** Tells whether there are properties here. */
  public boolean holdsGraph() {
    // Properties go from pending to their real name, so they could slip between two looks.
    return Files.exists(current(PROPERTIES)) || Files.exists(file(PROPERTIES));
  }

  /** Returns a warning if the name of an index is taken by some other file, which must stay. */
  Optional<String> indexBlocked(String part) throws IOException {
    return Files.exists(file(part), LinkOption.NOFOLLOW_LINKS)
            && !IndexHeader.startsFile(file(part))
        ? Optional.of(
            file(part)
                + " is not an index, so it is left alone; without one, the first seek is slow")
        : Optional.empty();
  }

  /** Tells whether a file is, or comes to be, one that a graph here may have. */
  public boolean mayHave(Path file) throws IOException {
    return firstItMayHave(List.of(file)).isPresent();
  }

  /** Returns the first of some files that a graph here {@linkplain #mayHave may have}. */
  public Optional<Path> firstItMayHave(List<Path> files) throws IOException {
    List<Path> places = new ArrayList<>(List.of(WriteLock.fileOf(this)));
    for (String part : Parts.withCaches(Parts.ALL)) {
      for (String state : List.of("", PENDING, RETIRED)) {
        places.add(file(part + state));
      }
    }
    return Places.firstAmong(files, places);
  }

  /** Returns the path of one of the {@link Parts}. */
  public Path file(String part) {
    return basename.getFileSystem().getPath(basename + part);
  }

  /** Returns what the properties of a labelled graph written here call the graph under it. */
  public String underlyingName() {
    return String.valueOf(file(UNDERLYING).getFileName());
  }

  /** Returns the file to read: in the midst of a {@link Switch}, that may be a pending one. */
  Path current(String part) {

    Path pending = file(part + PENDING);
    return Files.exists(pending) && isHalfReplaced() ? pending : file(part);
  }

  /** Tells whether the old graph has been given up, and the new one is not yet all in place. */
  boolean isHalfReplaced() {
    return isSwitching() || owner().filter(GraphStore::isHalfReplaced).isPresent();
  }

  /** Tells the same of this very basename, whatever becomes of its owner. */
  boolean isSwitching() {
    return !Files.exists(file(PROPERTIES)) && Files.exists(file(PROPERTIES + PENDING));
  }

  GraphStore underlying() {
    return new GraphStore(file(UNDERLYING));
  }

  /** Returns the labelled graph that these files are named after, which need not exist. */
  Optional<GraphStore> owner() {
    String name = basename.toString();
    return name.endsWith(UNDERLYING)
        ? Optional.of(name.substring(0, name.length() - UNDERLYING.length()))
            .map(owner -> new GraphStore(basename.getFileSystem().getPath(owner)))
        : Optional.empty();
  }

  Path directory() {
    return file(PROPERTIES).toAbsolutePath().resolveSibling("");
  }

  /** Tells whether this graph is the one at another basename, or is made of links to it. */
  boolean leadsTo(GraphStore other) throws IOException {
    return Places.leadsThrough(file(PROPERTIES), other.file(PROPERTIES));
  }

  /** Returns the parts that a properties file of this basename vouches for; none if damaged. */
  List<String> partsIn(Path properties) throws IOException {
    try {
      return Files.isRegularFile(properties)
          ? Layer.partsOf(this, PropertiesFile.read(properties))
          : List.of();
    } catch (MalformedDataException | NoSuchFileException e) {
      return List.of();
    }
  }

  /** Says what to do about the absence of a file that a graph cannot do without. */
  NoSuchFileException missing(String part) {
    Object reason;
    if (Files.exists(file(GRAPH)) || Files.exists(file(PROPERTIES))) {
      reason =
          "a graph needs both its .graph and its .properties file; put this one beside the other";
      if (!Files.exists(file(PROPERTIES))) {
        reason =
            Message.of(
                reason,
                ", or if the .graph is an edge list, rename it and give it to ",
                Remedy.IMPORT);
      }
    } else if (Files.isRegularFile(basename)) {
      reason =
          Message.of(
              basename + " is not a BV graph; if it is an edge list, ",
              Remedy.IMPORT,
              " makes one");
    } else if (Files.isDirectory(basename)) {
      reason = basename + " is a directory; name a graph inside it";
    } else {
      reason = "give the basename of a graph, or one of its files";
    }
    return Message.of("no such file; ", reason)
        .as(text -> new NoSuchFileException(file(part).toString(), null, text));
  }
}
