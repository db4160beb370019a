package dev.bitloom.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.Replacement;
import dev.bitloom.graph.files.StagedFile;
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
 * Where text about a graph goes: standard output, a pipe or device, or a file that appears only
 * when whole. It is gzipped if its name ends with {@code .gz}.
 */
final class Destination implements Closeable {
  private static final String DESCRIPTOR = "/(dev|proc/self)/fd/";

  private final OutputStream out;
  private @Nullable StagedFile staged;
  private @Nullable OutputStream device;

  /** Opens a destination, unless it is one of the files of a graph. */
  Destination(BaseCommand command, Path file, Path graph) throws IOException {
    String name = file.toString();
    OutputStream raw;
    if (name.matches("-|/dev/stdout|" + DESCRIPTOR + "1")) {
      raw = command.streams().out();
    } else {
      checkApart(file, graph);
      if (name.matches("/dev/stderr|" + DESCRIPTOR + "[0-9]+")
          || (Files.exists(file) && !Files.isRegularFile(file))) {
        device = Files.newOutputStream(file, WRITE, APPEND);
        raw = Streams.piped(device, name);
      } else {
        command.checkWritable(file);
        staged = StagedFile.of(Files.exists(file) ? file.toRealPath() : file);
        raw = staged.out();
      }
    }
    out = name.toLowerCase(Locale.ROOT).endsWith(".gz") ? new GZIPOutputStream(raw, 1 << 16) : raw;
  }

  private static void checkApart(Path file, Path graph) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory; name a file inside it");
    }
    for (Layer layer : Layer.follow(GraphFiles.locate(graph))) {
      if (Replacement.mayTouch(layer.files(), file)) {
        throw new FileSystemException(
            file.toString(), null, "this name belongs to the graph's own files; choose another");
      }
    }
  }

  OutputStream out() {
    return out;
  }

  /** Ends the data, and gives a file its name. */
  void commit() throws IOException {
    if (out instanceof GZIPOutputStream gzip) {
      gzip.close();
    }
    if (staged != null) {
      staged.commit();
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
