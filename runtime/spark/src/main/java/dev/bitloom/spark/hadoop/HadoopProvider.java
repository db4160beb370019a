package dev.bitloom.spark.hadoop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** The operations on Hadoop's paths. There are no locks, links or file channels. */
final class HadoopProvider extends FileSystemProvider {
  static final HadoopProvider INSTANCE = new HadoopProvider();

  private HadoopProvider() {}

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    HadoopPath file = (HadoopPath) path;
    return options.contains(StandardOpenOption.WRITE)
        ? new WriteChannel(
            file.files()
                .hadoop
                .create(file.toHadoop(), !options.contains(StandardOpenOption.CREATE_NEW)))
        : new ReadChannel(file);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path path, DirectoryStream.Filter<? super Path> filter) throws IOException {
    HadoopPath directory = (HadoopPath) path;
    List<Path> found = new ArrayList<>();
    for (FileStatus status : directory.files().hadoop.listStatus(directory.toHadoop())) {
      Path file =
          new HadoopPath(directory.files(), directory.text() + "/" + status.getPath().getName());
      if (filter.accept(file)) {
        found.add(file);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return found.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path path, FileAttribute<?>... attributes) throws IOException {
    HadoopPath directory = (HadoopPath) path;
    check(directory.files().hadoop.mkdirs(directory.toHadoop()), path, "cannot be created");
  }

  @Override
  public void delete(Path path) throws IOException {
    HadoopPath file = (HadoopPath) path;
    file.files().status(file);
    check(file.files().hadoop.delete(file.toHadoop(), false), path, "cannot be deleted");
  }

  /**
   * On an object store this is a copy and then a deletion. The order in which a graph is replaced
   * allows for that.
   */
  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    HadoopPath from = (HadoopPath) source;
    from.files().status(from);
    deleteIfExists(target);
    check(
        from.files().hadoop.rename(from.toHadoop(), ((HadoopPath) target).toHadoop()),
        source,
        "cannot be renamed to " + target.getFileName());
  }

  private static void check(boolean done, Path path, String problem) throws FileSystemException {
    if (!done) {
      throw new FileSystemException(path.toString(), null, problem);
    }
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (type != BasicFileAttributes.class) {
      throw new UnsupportedOperationException();
    }
    HadoopPath file = (HadoopPath) path;
    return type.cast(file.files().status(file));
  }

  /**
   * Java takes any other failure here for absence, and a graph that is only out of reach must not
   * seem to be gone.
   */
  @Override
  public void checkAccess(Path path, AccessMode... modes) throws NoSuchFileException {
    try {
      readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String getScheme() {
    return "hadoop";
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }
}
