package dev.bitloom.graph.store;

import static dev.bitloom.graph.store.Parts.GRAPH;
import static dev.bitloom.graph.store.Parts.LABELS;
import static dev.bitloom.graph.store.Parts.LABEL_OFFSETS;
import static dev.bitloom.graph.store.Parts.NAMES;
import static dev.bitloom.graph.store.Parts.OFFSETS;

import dev.bitloom.bits.BitSource;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.temporary.StagedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A layer's files in memory: its records or its labels, their offsets, and any names. All are
 * mapped at once, so that they stay a matching set if the graph is replaced while it is open.
 */
public final class MappedLayer {
  private final Layer layer;
  private final Optional<Stamp> stamp;
  private final Deferred<BitSource> data;
  private final Deferred<Optional<BitSource>> offsets;
  private final Deferred<Optional<BitSource>> namesFile;
  private final Deferred<Optional<NodeNames>> names;

  /** Writes the contents of a file to a stream. */
  @FunctionalInterface
  public interface Contents {
    /** Writes all of it. */
    void writeTo(OutputStream out) throws IOException;
  }

  MappedLayer(Layer layer, long nodes) throws IOException {
    this.layer = layer;
    this.stamp = Stamp.of(layer.file(dataPart()));
    this.data = new Deferred<>(this::mapData);
    this.offsets = new Deferred<>(() -> mapIfPresent(layer.file(offsetsPart())));
    this.namesFile =
        new Deferred<>(
            () -> layer.hasNames() ? Optional.of(BitSource.map(namesPath())) : Optional.empty());
    this.names =
        new Deferred<>(
            () ->
                layer.hasNames()
                    ? Optional.of(NodeNames.map(namesPath(), nodes))
                    : Optional.empty());
  }

  private BitSource mapData() throws IOException {
    return layer.isLabelled()
        ? BitSource.map(layer.attached(LABELS, Layer.LABELS_KEY))
        : mapIfPresent(layer.file(GRAPH)).orElseThrow(() -> layer.store().missing(GRAPH));
  }

  private Path namesPath() throws IOException {
    return layer.attached(NAMES, Layer.NAMES_KEY);
  }

  private static Optional<BitSource> mapIfPresent(Path file) throws IOException {
    return Files.exists(file) ? Optional.of(BitSource.map(file)) : Optional.empty();
  }

  /** Returns the properties, and where the files are. */
  public Layer layer() {
    return layer;
  }

  /** Returns which of the {@link Parts} holds the records or the labels. */
  public String dataPart() {
    return layer.isLabelled() ? LABELS : GRAPH;
  }

  /** Returns which of the {@link Parts} holds their offsets. */
  public String offsetsPart() {
    return layer.isLabelled() ? LABEL_OFFSETS : OFFSETS;
  }

  /** Returns the records or the labels. */
  public BitSource data() throws IOException {
    return data.get();
  }

  /** Returns their offsets, if there was such a file. */
  public Optional<BitSource> offsets() throws IOException {
    return offsets.get();
  }

  /** Returns the bytes of the names, if the properties claim any. */
  public Optional<BitSource> namesFile() throws IOException {
    return namesFile.get();
  }

  /** Returns the names, if the properties claim any. */
  public Optional<NodeNames> names() throws IOException {
    return names.get();
  }

  /** Tells whether the basename still has these very files. */
  boolean isCurrent() throws IOException {
    Sighting now = Sighting.of(layer.store());
    return now.stamp().equals(layer.sighting().stamp())
        && Stamp.of(now.file(dataPart())).equals(stamp);
  }

  /**
   * Writes the offsets. If that replaces some, the peers' caches go too: they were made from those.
   *
   * @throws FileSystemException if the graph has been replaced since it was opened
   */
  public void writeOffsets(Contents contents) throws IOException {
    whileLocked(
        () -> {
          Path target = layer.store().current(offsetsPart());
          boolean replaces = Files.exists(target);
          try (StagedFile file =
              StagedFile.of(target, replaces ? target : layer.store().current(dataPart()))) {
            contents.writeTo(file.out());
            file.sync();
            checkCurrent();
            if (replaces) {
              Switch.deleteCaches(layer.store(), dataPart());
            }
            file.commit();
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  /** Deletes what the peers have derived from this layer's files. */
  public void deleteCaches() throws IOException {
    whileLocked(() -> Switch.deleteCaches(layer.store(), dataPart()));
  }

  private interface Change {
    void make() throws IOException;
  }

  private void whileLocked(Change change) throws IOException {
    WriteLock lock = WriteLock.acquire(layer.store());
    try (lock) {
      checkCurrent();
      change.make();
    }
  }

  private void checkCurrent() throws IOException {
    if (!isCurrent()) {
      throw new FileSystemException(
          layer.store().basename().toString(),
          null,
          "the graph has been replaced since it was opened; open it again");
    }
  }
}
