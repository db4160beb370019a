package dev.bitloom.spark.hadoop;

import dev.bitloom.graph.internal.store.Parts;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * One of Hadoop's file systems. Closing this closes the streams that it has open, and it may then
 * open others.
 */
public final class HadoopFiles extends FileSystem {
  final org.apache.hadoop.fs.FileSystem hadoop;
  final @Nullable Sightings sightings;
  final Set<ReadChannel> reading = ConcurrentHashMap.newKeySet();
  private final String prefix;
  private final boolean keepsChecksums;

  private HadoopFiles(
      org.apache.hadoop.fs.FileSystem hadoop, URI location, @Nullable Sightings sightings) {
    // Files of checksums beside the parts would go stale when another tool replaces the graph.
    this.hadoop = hadoop instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : hadoop;
    this.keepsChecksums = hadoop instanceof ChecksumFileSystem;
    this.sightings = sightings;
    this.prefix =
        location.getScheme()
            + ":"
            + (location.getAuthority() == null ? "" : "//" + location.getAuthority());
  }

  /** Returns a path as Spark's users write it, in a file system that shows every change. */
  public static Path path(String location, Configuration configuration) throws IOException {
    return path(location, configuration, null);
  }

  /**
   * Returns a path in a file system whose files must stay as they were first seen, if there are
   * sightings.
   */
  public static Path path(
      String location, Configuration configuration, @Nullable Sightings sightings)
      throws IOException {
    org.apache.hadoop.fs.Path given = new org.apache.hadoop.fs.Path(location);
    org.apache.hadoop.fs.FileSystem hadoop = given.getFileSystem(configuration);
    URI whole = hadoop.makeQualified(given).toUri();
    return new HadoopFiles(hadoop, whole, sightings).getPath(whole.getPath());
  }

  /**
   * Returns the same path in the default file system if it is a local file, which then has locks
   * and atomic renames.
   */
  public static Path localIfPossible(Path path) {
    return path instanceof HadoopPath own && own.files().prefix.equals("file:")
        ? Path.of(own.text())
        : path;
  }

  /** Deletes a directory with all that is in it. */
  public static void deleteTree(Path directory) throws IOException {
    HadoopPath own = (HadoopPath) directory;
    own.files().hadoop.delete(own.toHadoop(), true);
  }

  /**
   * Deletes the hidden checksums that Hadoop's tools leave beside a graph's files. Those tools
   * would refuse any new file that such a checksum outlived.
   */
  public static void deleteChecksums(Path basename) throws IOException {
    if (((HadoopPath) basename).files().keepsChecksums) {
      for (String part : Parts.withCaches()) {
        Files.deleteIfExists(basename.resolveSibling("." + basename.getFileName() + part + ".crc"));
      }
    }
  }

  String prefix() {
    return prefix;
  }

  Sightings.Status status(HadoopPath path) throws IOException {
    Sightings.Status status = sightings == null ? null : sightings.status(path.text());
    if (status == null) {
      status = statusNow(path);
      if (sightings != null) {
        sightings.saw(path.text(), status);
      }
    }
    if (status.size() < 0) {
      throw new NoSuchFileException(path.toString());
    }
    return status;
  }

  Sightings.Status statusNow(HadoopPath path) throws IOException {
    try {
      FileStatus found = hadoop.getFileStatus(path.toHadoop());
      return new Sightings.Status(found.getLen(), found.getModificationTime(), found.isDirectory());
    } catch (FileNotFoundException e) {
      return Sightings.Status.ABSENT;
    }
  }

  @Override
  public Path getPath(String first, String... more) {
    String text = String.join("/", Stream.concat(Stream.of(first), Arrays.stream(more)).toList());
    return new HadoopPath(
        this, text.startsWith(prefix + "/") ? text.substring(prefix.length()) : text);
  }

  @Override
  public void close() throws IOException {
    for (ReadChannel channel : List.copyOf(reading)) {
      channel.release();
    }
  }

  @Override
  public FileSystemProvider provider() {
    return HadoopProvider.INSTANCE;
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
