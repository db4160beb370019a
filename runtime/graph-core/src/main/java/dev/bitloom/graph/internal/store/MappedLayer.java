package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.LABEL_OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.OFFSETS;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.array.FileBlocks;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.CompactKeys;
import dev.bitloom.graph.internal.format.FetchedWords;
import dev.bitloom.graph.internal.format.IndexHeader;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.job.Guard;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.mapping.MappedWords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A layer's files in memory: its records or its labels, their offsets, and any names. All are
 * mapped at once, so that they stay a matching set if the graph is replaced while it is open.
 */
public final class MappedLayer {
  /** After this long, new properties cannot have the date of the old. */
  private static final long DATE_MILLIS = 2000;

  private final Layer layer;
  private final Optional<Stamp> stamp;
  private final Deferred<BitSource> data;
  private final Deferred<Optional<BitSource>> offsets;
  private final Deferred<Optional<MappedWords>> indexFile;
  private final long nodes;
  private final Deferred<Optional<BitSource>> namesFile;
  private final Deferred<Optional<NodeNames>> names;
  private final Deferred<Guard> namesGuard;
  private final Guard guard;

  /** Kept, since finding out may take a read of all the offsets. */
  private @Nullable Boolean indexFits;

  MappedLayer(Layer layer, long nodes) throws IOException {
    this.layer = layer;
    this.stamp = Stamp.of(layer.file(dataPart()));
    this.data = new Deferred<>(this::mapData);
    this.offsets =
        new Deferred<>(
            () -> isCompact() ? Optional.empty() : mapIfPresent(layer.file(offsetsPart())));
    this.nodes = nodes;
    Path index = layer.file(indexPart());
    this.indexFile =
        new Deferred<>(
            () ->
                IndexHeader.startsFile(index)
                    ? Optional.of(FetchedWords.orMapped(index))
                    : Optional.empty());
    this.namesFile =
        new Deferred<>(
            () -> layer.hasNames() ? Optional.of(BitSource.map(namesPath())) : Optional.empty());
    this.namesGuard = new Deferred<>(this::guardNames);
    this.names =
        new Deferred<>(
            () ->
                layer.hasNames()
                    ? Optional.of(namesGuard().over(NodeNames.map(namesPath(), nodes)))
                    : Optional.empty());
    this.guard = new Guard(0, () -> Checksums.check(layer, dataPart(), data()));
  }

  /** Tells whether these are compact records, which have no offsets whatever lies beside them. */
  boolean isCompact() {
    return CompactKeys.describes(layer.properties());
  }

  private Guard guardNames() throws IOException {
    if (!layer.hasNames()) {
      return Guard.NONE;
    }
    BitSource file = namesFile().orElseThrow();
    // Where files are read over a network, each reader takes only its own share of the names.
    long bytes = FileBlocks.areNeededFor(layer.file(NAMES)) ? Long.MAX_VALUE : bytesOf(file);
    return new Guard(bytes, () -> Checksums.check(layer, NAMES, file));
  }

  /** Returns the check of the names against their checksum. */
  Guard namesGuard() throws IOException {
    return namesGuard.get();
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
    return Files.exists(file) && !Switch.standsForNone(file)
        ? Optional.of(BitSource.map(file))
        : Optional.empty();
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

  /** Returns which of the {@link Parts} holds their index. */
  public String indexPart() {
    return Parts.indexOf(dataPart()).orElseThrow();
  }

  /** Tells whether there was an index, be it stale or damaged. */
  public boolean hasIndexFile() throws IOException {
    return indexFile.get().isPresent();
  }

  /**
   * Returns the index, if there is one that was made from these very files.
   *
   * @throws MalformedDataException if its header or its length is wrong
   */
  public synchronized Optional<MappedIndex> index() throws IOException {
    Optional<MappedIndex> index = indexFile.get().flatMap(MappedIndex::of);
    if (indexFits == null) {
      indexFits = index.isPresent() && isSourceOf(index.get().header());
    }
    return indexFits ? index : Optional.empty();
  }

  /** Returns the same for a reader, which can do without an index that is damaged or unreadable. */
  public Optional<MappedIndex> usableIndex() {
    try {
      return index();
    } catch (IOException | MalformedDataException e) {
      return Optional.empty();
    }
  }

  private boolean isSourceOf(IndexHeader header) throws IOException {
    Optional<BitSource> offsetsFile = offsets();
    Optional<Integer> statedForOffsets = statedForOffsets();
    if (header.nodes() != nodes
        || (header.spacing() != 0 && !isCompact())
        || header.dataBytes() != bytesOf(data())
        || statedChecksum().orElse(header.dataChecksum()) != header.dataChecksum()
        || offsetsFile
            .filter(file -> !Checksum.fitsSize(file, header.offsetsBytes()))
            .isPresent()) {
      return false;
    } else if (statedForOffsets.isPresent()) {
      // The data's own sum is not enough: the same labels can be shared out among other nodes.
      return statedForOffsets.get() == header.offsetsChecksum();
    } else if (hasTimeOf(header) || (offsetsFile.isPresent() && hasPropertiesOf(header))) {
      return true;
    }
    // A peer's graph states no checksum. A copy with no date to go by has to be summed.
    return offsetsFile.isPresent()
        ? Checksum.matches(offsetsFile.get(), header.offsetsBytes(), header.offsetsChecksum())
        : !layer.isLabelled() && Checksum.of(data(), false, new Pace()) == header.dataChecksum();
  }

  private boolean hasTimeOf(IndexHeader header) {
    long stated = header.dataModified();
    // Hadoop's file systems tell the time in whole milliseconds.
    return stated != 0 && (stated == modified() || stated - stated % 1_000_000 == modified());
  }

  /**
   * A peer that writes a graph writes its properties too, and a copy keeps the date in those. That
   * is weaker than a sum, so it counts only where reading the offsets is slow.
   */
  private boolean hasPropertiesOf(IndexHeader header) {
    return FileBlocks.areNeededFor(layer.file(dataPart()))
        && header.propertiesChecksum() != 0
        && header.propertiesChecksum() == layer.properties().datedChecksum();
  }

  /** Tells whether the properties have a checksum for the offsets. */
  public boolean statesOffsetsChecksum() {
    return layer.properties().text(PropertiesText.checksumKey(offsetsPart())).isPresent();
  }

  /** Tells whether a checksum, or the index in use, ties the offsets to this very data. */
  public boolean provesOffsets(Optional<MappedIndex> used) {
    return statedForOffsets().isPresent()
        || used.filter(index -> hasTimeOf(index.header())).isPresent();
  }

  /** Returns the header for an index of these files, with the given offsets. */
  IndexHeader headerFor(StagedFile offsets) throws IOException {
    Optional<Integer> stated = statedChecksum();
    long age =
        System.currentTimeMillis() - layer.sighting().stamp().orElseThrow().modified().toMillis();
    return new IndexHeader(
        nodes,
        layer.isLabelled() ? 0 : 1,
        isCompact() ? IndexHeader.spacingFor(nodes, bytesOf(data())) : 0,
        bytesOf(data()),
        stated.isPresent() ? stated.get() : Checksum.of(data(), false, new Pace()),
        stated.isPresent() ? 0 : modified(),
        offsets.size(),
        offsets.checksum(),
        stated.isEmpty() && age > DATE_MILLIS ? layer.properties().datedChecksum() : 0);
  }

  private Optional<Integer> statedChecksum() {
    return layer.checksum(PropertiesText.checksumKey(dataPart()));
  }

  Optional<Integer> statedForOffsets() {
    return layer.checksum(PropertiesText.checksumKey(offsetsPart()));
  }

  /**
   * Refuses offsets that differ from their checksum, if they have one.
   *
   * @param bits how many bits they have without padding
   */
  public void checkOffsets(long bits) {
    Optional<Integer> stated = statedForOffsets();
    long paddedBytes = (bits + Long.SIZE - 1) / Long.SIZE * Long.BYTES;
    try {
      BitSource file = offsets().orElseThrow();
      if (stated.isPresent() && !Checksum.starts(file, paddedBytes, stated.get())) {
        throw Message.malformed(
            file.name(),
            "the checksum is not the one in the properties; the file is damaged or belongs to"
                + " another graph, so rebuild it with ",
            Remedy.REINDEX);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long modified() {
    return stamp.orElseThrow().modified().to(TimeUnit.NANOSECONDS);
  }

  private static long bytesOf(BitSource file) {
    return file.bitLength().orElseThrow() / Byte.SIZE;
  }

  /** Returns the records or the labels. */
  public BitSource data() throws IOException {
    return data.get();
  }

  /** Returns the check of the records or the labels against their checksum. */
  public Guard guard() {
    return guard;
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

  /** Returns the size of all the layer's files. */
  public long bytes() throws IOException {
    return layer.sighting().stamp().orElseThrow().size()
        + bytesOf(data())
        + offsets().map(MappedLayer::bytesOf).orElse(0L)
        + indexFile.get().map(MappedWords::bytes).orElse(0L)
        + namesFile().map(MappedLayer::bytesOf).orElse(0L);
  }

  /** Refuses to add to these files if the basename has others by now. */
  void checkCurrent() throws IOException {
    if (!isCurrent()) {
      throw new FileSystemException(
          layer.store().basename().toString(),
          null,
          "the graph has been replaced since it was opened; open it again");
    }
  }

  /** Tells whether the basename still has these very files. */
  boolean isCurrent() throws IOException {
    Sighting now = Sighting.of(layer.store());
    return now.stamp().equals(layer.sighting().stamp())
        && Stamp.of(now.file(dataPart())).equals(stamp);
  }
}
