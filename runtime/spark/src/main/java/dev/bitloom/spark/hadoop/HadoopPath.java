package dev.bitloom.spark.hadoop;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path in one of Hadoop's file systems. An absolute one prints with its scheme and its host. */
record HadoopPath(HadoopFiles files, String text) implements Path {
  HadoopPath {
    text = text.replaceAll("/+", "/").replaceFirst("(?<=.)/$", "");
  }

  org.apache.hadoop.fs.Path toHadoop() {
    URI root = URI.create(files.prefix() + "/");
    return new org.apache.hadoop.fs.Path(
        root.getScheme(), root.getAuthority(), ((HadoopPath) toAbsolutePath()).text);
  }

  private List<String> names() {
    return text.equals("/")
        ? List.of()
        : List.of(text.substring(isAbsolute() ? 1 : 0).split("/", -1));
  }

  @Override
  public @Nullable Path getParent() {
    int slash = text.lastIndexOf('/');
    return slash < 0 || text.equals("/")
        ? null
        : new HadoopPath(files, text.substring(0, Math.max(1, slash)));
  }

  @Override
  public Path resolve(Path other) {
    return other.isAbsolute() || text.isEmpty() ? other : new HadoopPath(files, text + "/" + other);
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    files.status(this);
    return toAbsolutePath().normalize();
  }

  @Override
  public FileSystem getFileSystem() {
    return files;
  }

  @Override
  public boolean isAbsolute() {
    return text.startsWith("/");
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute() ? new HadoopPath(files, "/") : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return getNameCount() == 0 ? null : getName(getNameCount() - 1);
  }

  @Override
  public int getNameCount() {
    return names().size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    return new HadoopPath(files, String.join("/", names().subList(from, to)));
  }

  @Override
  public Path normalize() {
    return isAbsolute() ? new HadoopPath(files, toHadoop().toUri().getPath()) : this;
  }

  @Override
  public URI toUri() {
    return toHadoop().toUri();
  }

  @Override
  public Path toAbsolutePath() {
    return isAbsolute() ? this : new HadoopPath(files, "/" + text);
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof HadoopPath && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return isAbsolute() ? files.prefix() + text : text;
  }

  @Override
  public boolean startsWith(Path other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean endsWith(Path other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path relativize(Path other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new UnsupportedOperationException();
  }
}
