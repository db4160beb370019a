package dev.bitloom.graph.internal.store;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;

/** The real file system, with a listener that hears of each operation first, and may fail it. */
final class WatchedDisk extends FileSystemProvider {
  private static final FileSystem REAL = FileSystems.getDefault();

  private final Listener listener;
  private final Listener ofReads;
  private final FileSystem system = new Mounted();

  enum Operation {
    LOOK,
    OPEN,
    READ,
    SYNC_DIRECTORY,
    MOVE,
    DELETE
  }

  interface Listener {
    void before(Operation operation, Path real) throws IOException;
  }

  WatchedDisk(Listener listener) {
    this(listener, (operation, real) -> {});
  }

  /** Reads from channels are many, and go to a listener of their own. */
  WatchedDisk(Listener listener, Listener ofReads) {
    this.listener = listener;
    this.ofReads = ofReads;
  }

  private final class Wrapped implements InvocationHandler {
    final Path real;

    Wrapped(Path real) {
      this.real = real;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("getFileSystem")) {
        return system;
      }
      Object[] plain =
          arguments == null
              ? null
              : Arrays.stream(arguments)
                  .map(each -> each instanceof Path path ? real(path) : each)
                  .toArray();
      Object result = forward(real, method, plain);
      return result instanceof Path path ? wrap(path) : result;
    }
  }

  private static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  Path wrap(Path real) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new Wrapped(real));
  }

  private static Path real(Path path) {
    return Proxy.isProxyClass(path.getClass())
        ? ((Wrapped) Proxy.getInvocationHandler(path)).real
        : path;
  }

  private Path heard(Operation operation, Path path) throws IOException {
    listener.before(operation, real(path));
    return real(path);
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return FileChannel.open(heard(Operation.OPEN, path), options, attributes);
  }

  @Override
  public AsynchronousFileChannel newAsynchronousFileChannel(
      Path path,
      Set<? extends OpenOption> options,
      ExecutorService pool,
      FileAttribute<?>... attributes)
      throws IOException {
    return AsynchronousFileChannel.open(heard(Operation.SYNC_DIRECTORY, path), options, pool);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    FileChannel channel = newFileChannel(path, options, attributes);
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("read")) {
            ofReads.before(Operation.READ, real(path));
          }
          return forward(channel, method, arguments);
        };
    return (SeekableByteChannel)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, handler);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path directory, DirectoryStream.Filter<? super Path> filter) throws IOException {
    return Files.newDirectoryStream(real(directory), filter);
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.delete(Files.exists(real(path)) ? heard(Operation.DELETE, path) : real(path));
  }

  @Override
  public void move(Path from, Path to, CopyOption... options) throws IOException {
    Files.move(real(from), heard(Operation.MOVE, to), options);
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    REAL.provider().checkAccess(heard(Operation.LOOK, path), modes);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return Files.readAttributes(heard(Operation.LOOK, path), type, options);
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return Files.getFileAttributeView(real(path), type, options);
  }

  @Override
  public boolean isSameFile(Path a, Path b) throws IOException {
    return Files.isSameFile(real(a), real(b));
  }

  @Override
  public String getScheme() {
    return "watched";
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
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
  public void createDirectory(Path directory, FileAttribute<?>... attributes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isHidden(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  private final class Mounted extends FileSystem {
    @Override
    public FileSystemProvider provider() {
      return WatchedDisk.this;
    }

    @Override
    public Path getPath(String first, String... more) {
      return wrap(REAL.getPath(first, more));
    }

    @Override
    public void close() {}

    @Override
    public boolean isOpen() {
      return REAL.isOpen();
    }

    @Override
    public boolean isReadOnly() {
      return REAL.isReadOnly();
    }

    @Override
    public String getSeparator() {
      return REAL.getSeparator();
    }

    @Override
    public Iterable<Path> getRootDirectories() {
      return REAL.getRootDirectories();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
      return REAL.getFileStores();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
      return REAL.supportedFileAttributeViews();
    }

    @Override
    public PathMatcher getPathMatcher(String pattern) {
      return REAL.getPathMatcher(pattern);
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
      return REAL.getUserPrincipalLookupService();
    }

    @Override
    public WatchService newWatchService() throws IOException {
      return REAL.newWatchService();
    }
  }
}
