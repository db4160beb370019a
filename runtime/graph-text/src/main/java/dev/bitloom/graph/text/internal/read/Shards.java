package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Notes;
import dev.bitloom.graph.text.internal.lines.Settings;
import dev.bitloom.graph.text.internal.unpack.Members;
import dev.bitloom.graph.text.internal.unpack.Unpacker;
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
public final class Shards {
  /** So many files are looked at ahead of their turn. */
  static final int MAX_PEEKED = 256;

  private final List<Shard> shards = new ArrayList<>();
  private Optional<String> member = Optional.empty();
  private final @Nullable Remedy memberOption;

  /** Takes the option that chooses a file in one of these archives, if there is one. */
  public Shards(@Nullable Remedy memberOption) {
    this.memberOption = memberOption;
  }

  /** Chooses the file, or the directory, to read in each archive. */
  public void choose(String path) {
    member = Optional.of(path);
  }

  private record Shard(String name, @Nullable Path file, InputStream stream) {}

  /** Does something with one file's data. */
  @FunctionalInterface
  public interface Reader {
    void read(Input input) throws IOException;
  }

  public void add(Path file) {
    shards.add(new Shard(file.toString(), file, InputStream.nullInputStream()));
  }

  public void add(InputStream stream, String name) {
    shards.add(new Shard(name, null, stream));
  }

  public boolean isEmpty() {
    return shards.isEmpty();
  }

  /**
   * Returns the shards with each directory's files in its place. Any that is missing shows here.
   */
  public Shards listed(Notes notes) throws IOException {
    Shards listed = new Shards(memberOption);
    listed.member = member;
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
  public void checkApartFrom(GraphStore output) throws IOException {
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

  public void read(String stage, Settings settings, Notes notes, Progress progress, Reader reader)
      throws IOException {
    progress.start(stage, "bytes", bytes());
    Unpacker unpacker =
        new Unpacker(
                payload -> reader.read(new Input(payload, settings)),
                notes::add,
                name -> Formats.mayStartAnyhow(name, settings))
            .choosing(member, memberOption);
    for (Shard shard : shards) {
      Path file = shard.file();
      try (InputStream own = file == null ? null : Files.newInputStream(file)) {
        unpacker.unpack(own == null ? shard.stream() : own, shard.name(), progress::advance);
      }
    }
  }

  /**
   * Shows a reader the start of the first files, if there are several. Errors wait for their turn.
   */
  void peek(Settings settings, Reader reader) throws IOException {
    Unpacker unpacker =
        new Unpacker(
                payload -> {
                  reader.read(new Input(payload, settings));
                  throw new Peeked();
                },
                (place, note) -> {},
                name -> Formats.mayStartAnyhow(name, settings))
            .choosing(member, memberOption);
    for (Shard shard :
        shards.subList(0, shards.size() == 1 ? 0 : Math.min(shards.size(), MAX_PEEKED))) {
      Path file = shard.file();
      if (file != null && Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          unpacker.unpack(in, shard.name(), bytes -> {});
        } catch (Peeked | MalformedDataException ignored) {
          // The file is read again in its turn.
        }
      }
    }
  }

  /** Leaves an archive without reading to its end. */
  private static final class Peeked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
