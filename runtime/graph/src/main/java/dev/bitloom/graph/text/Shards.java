package dev.bitloom.graph.text;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.unpack.Members;
import dev.bitloom.graph.unpack.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Files, directories and streams to read, one after the other. */
final class Shards {
  private final List<Shard> shards = new ArrayList<>();

  private record Shard(String name, @Nullable Path file, InputStream stream) {}

  /** Does something with one file's data. */
  @FunctionalInterface
  interface Reader {
    void read(Input input) throws IOException;
  }

  void add(Path file) {
    shards.add(new Shard(file.toString(), file, InputStream.nullInputStream()));
  }

  void add(InputStream stream, String name) {
    shards.add(new Shard(name, null, stream));
  }

  boolean isEmpty() {
    return shards.isEmpty();
  }

  /**
   * Returns the shards with each directory's files in its place. Any that is missing shows here.
   */
  Shards listed(Notes notes) throws IOException {
    Shards listed = new Shards();
    for (Shard shard : shards) {
      Path file = shard.file();
      if (file != null && Files.readAttributes(file, BasicFileAttributes.class).isDirectory()) {
        Members.of(file, notes::add).forEach(listed::add);
      } else {
        listed.shards.add(shard);
      }
    }
    return listed;
  }

  /** Refuses a shard that writing a graph would replace or remove. */
  void checkApartFrom(GraphStore output) throws IOException {
    Optional<Path> taken =
        output.firstItMayHave(shards.stream().map(Shard::file).filter(Objects::nonNull).toList());
    if (taken.isPresent()) {
      throw new FileSystemException(
          taken.get().toString(),
          null,
          "this input is one of the files of " + output.basename() + "; choose another output");
    }
  }

  /** Returns the bytes of all shards, or {@link Progress#UNKNOWN}. */
  private long bytes() throws IOException {
    long bytes = 0;
    for (Shard shard : shards) {
      Path file = shard.file();
      if (file == null || !Files.isRegularFile(file)) {
        return Progress.UNKNOWN;
      }
      bytes += Files.size(file);
    }
    return bytes;
  }

  void read(String stage, Settings settings, Notes notes, Progress progress, Reader reader)
      throws IOException {
    progress.start(stage, "bytes", bytes());
    Unpacker unpacker =
        new Unpacker(
            payload -> reader.read(new Input(payload, settings)),
            notes::add,
            name -> Formats.mayStartAnyhow(name, settings));
    for (Shard shard : shards) {
      Path file = shard.file();
      try (InputStream own = file == null ? null : Files.newInputStream(file)) {
        unpacker.unpack(own == null ? shard.stream() : own, shard.name(), progress::advance);
      }
    }
  }
}
