package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.store.Places;
import dev.bitloom.graph.internal.store.Reservation;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where results go: standard output, a pipe or device, or a file that appears only when whole. It
 * is gzipped if its name ends with {@code .gz}, and a symbolic link is followed.
 */
final class Destination implements Closeable {
  private static final String DESCRIPTOR = "/(dev|proc/self)/fd/";

  private final BaseCommand command;
  private final Path file;
  private final OutputStream out;
  private @Nullable StagedFile staged;
  private @Nullable OutputStream device;
  private boolean accompanies;
  private boolean committed;

  /**
   * Opens a destination, for {@link RunFiles}.
   *
   * @param onClosed hears if this is a pipe whose reader has gone
   */
  Destination(BaseCommand command, Path file, Streams.OnClosedPipe onClosed) throws IOException {
    this.command = command;
    this.file = file;
    OutputStream raw;
    if (isStandardOutput(file)) {
      raw = Streams.outlasting(command.streams().out(), onClosed);
    } else if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory; name a file inside it");
    } else if (isDevice(file)) {
      device = Files.newOutputStream(file, WRITE, APPEND);
      raw = Streams.outlasting(Streams.piped(device, file.toString()), onClosed);
    } else {
      command.checkWritable(file);
      staged = StagedFile.of(Places.end(file), file);
      raw = staged.out();
    }
    boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    out = zipped ? new GZIPOutputStream(raw, 1 << 16) : raw;
  }

  static boolean isStandardOutput(Path file) {
    return file.toString().matches("-|/dev/stdout|" + DESCRIPTOR + "1");
  }

  static boolean isDevice(Path file) {
    return file.toString().matches("/dev/stderr|" + DESCRIPTOR + "[0-9]+")
        || (Files.exists(file) && !Files.isRegularFile(file));
  }

  boolean isStandardOutput() {
    return isStandardOutput(file);
  }

  OutputStream out() {
    return out;
  }

  /** Writes text in UTF-8. */
  Destination print(CharSequence text) throws IOException {
    out.write(text.toString().getBytes(UTF_8));
    return this;
  }

  /** Ends the data and syncs it, so that little can go wrong in {@link #commit}. */
  void finish() throws IOException {
    if (out instanceof GZIPOutputStream gzip) {
      gzip.close();
    }
    if (staged != null) {
      staged.sync();
    }
  }

  /** Ends the data, and gives a file its name; if the run writes a graph, together with that. */
  void commit() throws IOException {
    finish();
    if (staged != null && !committed) {
      command.checkWritable(file);
      committed = true;
      if (!accompanies) {
        staged.commit();
      }
    }
  }

  /** Leaves it to the writer of a graph to give a file its name. */
  void accompany(Reservation graph) throws IOException {
    if (staged != null) {
      graph.accompany(staged);
      accompanies = true;
    }
  }

  @Override
  public void close() throws IOException {
    if (staged != null) {
      staged.close();
    }
    if (device != null) {
      device.close();
    }
  }
}
