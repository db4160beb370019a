package dev.bitloom.graph.internal.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares files by where they are, however their paths are spelled. */
public final class Places {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private Places() {}

  /** Tells whether two paths are one entry of one directory. The entry need not exist. */
  static boolean isSameEntry(Path a, Path b) throws IOException {
    Path left = a.toAbsolutePath();
    Path right = b.toAbsolutePath();
    if (!Objects.equals(spelling(left), spelling(right))) {
      return false;
    }
    Path leftDirectory = left.resolveSibling("");
    Path rightDirectory = right.resolveSibling("");
    return (Files.isDirectory(leftDirectory) && Files.isDirectory(rightDirectory))
        ? Files.isSameFile(leftDirectory, rightDirectory)
        : left.normalize().equals(right.normalize());
  }

  /** Returns a file's name as its directory has it, which may be in another case. */
  private static @Nullable Path spelling(Path file) throws IOException {
    try {
      return file.toRealPath(LinkOption.NOFOLLOW_LINKS).getFileName();
    } catch (FileSystemException e) {
      return file.getFileName();
    }
  }

  /** Tells whether a path is an entry, or gets to it by symbolic links. */
  static boolean leadsThrough(Path path, Path entry) throws IOException {
    for (Path step : chain(path)) {
      if (isSameEntry(step, entry)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether two paths come to the same file, which need not exist yet. */
  public static boolean overlap(Path a, Path b) throws IOException {
    try {
      return isSameEntry(end(a), end(b)) || Files.isSameFile(a, b);
    } catch (FileSystemException e) {
      return false;
    }
  }

  /**
   * Returns the first of some files that {@linkplain #overlap overlaps} one of some places. A file
   * that exists costs one look at the disk, where the file system has keys for its files.
   */
  static Optional<Path> firstAmong(List<Path> files, List<Path> places) throws IOException {
    List<Path> taken = new ArrayList<>();
    Set<@Nullable Object> keys = new HashSet<>();
    for (Path place : places) {
      BasicFileAttributes found = attributes(place);
      if (found != null) {
        taken.add(place);
        keys.add(found.fileKey());
      }
    }
    for (Path file : files) {
      BasicFileAttributes found = attributes(file);
      Object key = found == null ? null : found.fileKey();
      // A file that exists can only be at a place that is taken.
      if (key != null ? keys.contains(key) : overlapsAny(file, found == null ? places : taken)) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  private static boolean overlapsAny(Path file, List<Path> places) throws IOException {
    for (Path place : places) {
      if (overlap(place, file)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable BasicFileAttributes attributes(Path file) throws IOException {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class);
    } catch (FileSystemException e) {
      return null;
    }
  }

  /** Returns where a path's symbolic links lead, even if nothing is there. */
  public static Path end(Path path) throws IOException {
    List<Path> chain = chain(path);
    return chain.get(chain.size() - 1);
  }

  private static List<Path> chain(Path path) throws IOException {
    List<Path> chain = new ArrayList<>(List.of(path));
    for (Path at = path; Files.isSymbolicLink(at); chain.add(at)) {
      if (chain.size() > MAX_LINKS) {
        throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
      }
      at = at.resolveSibling(Files.readSymbolicLink(at));
    }
    return chain;
  }
}
