package dev.bitloom.graph;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.codecs.BvFamilies;
import dev.bitloom.graph.files.BvProperties;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.OffsetIndex;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph in the BV format of WebGraph and webgraph-rs, mapped into memory and never changed.
 *
 * <p>A scan from node 0 needs only the {@code .graph} and {@code .properties} files. The first seek
 * loads {@code .offsets} into a compact index, or builds that index with one scan if there is no
 * such file. Damage shows as {@link MalformedDataException}, from {@code open} or from a cursor.
 */
public final class BvGraph implements Graph, AutoCloseable {
  private final GraphFiles files;
  private final BvProperties properties;
  private final BvFamily family;
  private final BitSource records;
  private final @Nullable BitSource offsets;
  private final Supplier<Optional<NodeNames>> names;
  private volatile @Nullable OffsetIndex index;
  private volatile boolean closed;

  private BvGraph(List<Layer> layers, BvFamily[] families) throws IOException {
    this.files = layers.get(layers.size() - 1).files();
    this.properties = BvProperties.read(files);
    this.family = BvFamilies.forCodes(properties.codes(), families);
    this.records = BitSource.map(files.existing(GraphFiles.GRAPH));
    // Mapped now, so that the files stay a matching set if the graph is replaced while it is open.
    Path offsetsFile = files.current(GraphFiles.OFFSETS);
    this.offsets = Files.exists(offsetsFile) ? BitSource.map(offsetsFile) : null;
    this.names = mapNames(layers, properties.shape().nodes());
    for (Layer layer : layers) {
      layer.checkUnchanged();
      layer.checkCovers(properties.shape());
    }
    properties.checkAgainst(records);
  }

  /** Maps the names now, but leaves any fault in them to whoever asks for them. */
  private static Supplier<Optional<NodeNames>> mapNames(List<Layer> layers, long nodes) {
    for (Layer layer : layers) {
      if (layer.hasNames()) {
        try {
          Optional<NodeNames> names = Optional.of(NodeNames.map(layer.namesFile(), nodes));
          return () -> names;
        } catch (IOException | MalformedDataException e) {
          return () -> {
            throw e instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) e;
          };
        }
      }
    }
    return Optional::empty;
  }

  /**
   * Opens a graph. Given a labelled graph, it opens the graph under the labels.
   *
   * @param path its basename, or any one of its files
   * @param families your own generated families, tried before the standard ones; if none has the
   *     graph's codes, a slower general decoder reads it
   * @throws java.nio.file.NoSuchFileException if a file that the graph needs is missing
   * @throws MalformedDataException if the properties make no sense, or do not fit the data
   */
  public static BvGraph open(Path path, BvFamily... families) throws IOException {
    return new BvGraph(Layer.follow(GraphFiles.locate(path)), families);
  }

  @Override
  public long numNodes() {
    return shape().nodes();
  }

  @Override
  public long numArcs() {
    return shape().arcs();
  }

  @Override
  public NodeCursor cursor(long from, long to) {
    Objects.checkFromToIndex(from, to, numNodes());
    checkOpen();
    return new BvCursor(this, null, from, to);
  }

  @Override
  public Optional<NodeNames> names() {
    return names.get();
  }

  /** Returns the path of the {@code .graph} file, without its extension. */
  public Path basename() {
    return files.basename();
  }

  /** Returns the order of the bits in the {@code .graph} file. */
  public Endianness endianness() {
    return properties.endianness();
  }

  /** Returns the code of each field. */
  public BvCodeSet codes() {
    return properties.codes();
  }

  /** Returns how far back a list may refer, or 0 if lists have no references. */
  public int windowSize() {
    return shape().window();
  }

  /** Returns the stated bound on reference chains; {@link Integer#MAX_VALUE} stands for none. */
  public int maxRefCount() {
    return properties.maxRefCount();
  }

  /** Returns the length of the shortest interval, or 0 if lists have no intervals. */
  public int minIntervalLength() {
    return shape().minInterval();
  }

  /** Returns the bits of all records: the stated number, or else the size of the file. */
  public long bitLength() {
    return properties.bitLength().orElse(records.bitLength().orElseThrow());
  }

  /** Tells whether a generated decoder reads this graph, rather than the general one. */
  public boolean isSpecialised() {
    return !(family instanceof GeneralFamily);
  }

  /** Returns the name of the class that decodes this graph. */
  public String decoderName() {
    return newDecoder().getClass().getName();
  }

  /** Tells whether the graph had an {@code .offsets} file when it was opened. */
  public boolean hasOffsets() {
    return offsets != null;
  }

  /** Decodes a node's record slowly, and reports each field, up to any damage. For debugging. */
  public void trace(long node, Consumer<StoredField> listener) {
    Objects.checkIndex(node, numNodes());
    checkOpen();
    new RecordTracer(this, listener).trace(node);
  }

  /** Scans the graph and writes its {@code .offsets} file, replacing any in one step. */
  public void writeOffsets(Progress progress) throws IOException {
    checkOpen();
    try {
      OffsetsFile.write(this, files.file(GraphFiles.OFFSETS), progress);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Makes this graph and its cursors refuse further use. The files are unmapped later, by GC. */
  @Override
  public void close() {
    closed = true;
    index = null;
  }

  BvProperties properties() {
    return properties;
  }

  BvShape shape() {
    return properties.shape();
  }

  BitSource records() {
    return records;
  }

  BvDecoder newDecoder() {
    return family.newDecoder(records, endianness(), shape());
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException(
          basename() + " is closed; finish with its cursors before closing it");
    }
  }

  synchronized OffsetIndex index() {
    OffsetIndex known = index;
    if (known == null) {
      known = offsets == null ? indexByScan() : OffsetsFile.read(this, offsets);
      index = known;
    }
    return known;
  }

  private OffsetIndex indexByScan() {
    BvCursor cursor = new BvCursor(this, null, 0, numNodes());
    return OffsetIndex.of(
        records,
        numNodes(),
        node -> {
          long start = cursor.bitPosition();
          cursor.next();
          return start;
        });
  }
}
