package dev.bitloom.graph;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.codecs.BvFamilies;
import dev.bitloom.graph.internal.array.FileBlocks;
import dev.bitloom.graph.internal.format.BvProperties;
import dev.bitloom.graph.internal.format.HeapIndex;
import dev.bitloom.graph.internal.format.MappedIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.graph.internal.format.RecordEnds;
import dev.bitloom.graph.internal.format.SpacedOffsets;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Indexing;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.Naming;
import dev.bitloom.graph.internal.store.Opened;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph in the BV format of WebGraph and webgraph-rs, mapped into memory and never changed.
 *
 * <p>A scan from node 0 needs only the {@code .graph} and {@code .properties} files. Seeks use the
 * mapped {@code .index}. Without one, the first seek loads {@code .offsets} into the heap, or scans
 * the graph if that is absent too. Damage shows as {@link MalformedDataException}, from {@code
 * open} or from a cursor.
 */
@SuppressWarnings("exports") // The superclass has no member that a user could see.
public final class BvGraph extends Opened implements Graph, AutoCloseable {
  private final Snapshot files;
  private final BvProperties properties;
  private final BvFamily family;
  private final BitSource records;
  private final @Nullable BitSource offsets;

  private final boolean startsAtBitZero;
  private final boolean hasUnsummedOffsets;
  final Landmarks landmarks = new Landmarks();
  private volatile @Nullable Offsets index;
  private volatile @Nullable Offsets inHeap;
  private volatile boolean closed;
  private volatile boolean doubtsOffsets;

  /** Held for the scan that ends that doubt, which other threads' seeks need not wait for. */
  private final Object proof = new Object();

  /** Where a scan from node 0 has ended, if that was before anything needed the offsets. */
  private @Nullable End unchecked;

  private record End(long node, long bit) {}

  private BvGraph(Snapshot files, BvFamily[] families) throws IOException {
    super(files);
    this.files = files;
    this.properties = files.properties();
    this.family =
        properties.compact().isPresent()
            ? properties.compact().get()
            : BvFamilies.forCodes(properties.codes(), families);
    this.records = files.arcs().data();
    this.offsets = files.arcs().offsets().orElse(null);
    this.startsAtBitZero =
        offsets == null
            || new OffsetsReader(offsets, properties.deltaOffsets(), records).agreesOnStart();
    this.hasUnsummedOffsets = offsets != null && !files.arcs().statesOffsetsChecksum();
  }

  /**
   * Opens a graph. Given a labelled graph, it opens the graph under the labels, which {@code
   * LabelledBvGraph.of} then gives. If the graph is being replaced, it gives the old one or the
   * new.
   *
   * @param path its basename, or any one of its files
   * @param families your own generated families, tried before the standard ones; if none has the
   *     graph's codes, a slower general decoder reads it
   * @throws java.nio.file.NoSuchFileException if a file that the graph needs is missing
   * @throws MalformedDataException if the properties make no sense, or do not fit the data
   */
  public static BvGraph open(Path path, BvFamily... families) throws IOException {
    return new BvGraph(GraphStore.locate(path).open(), families);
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
    beforeRead();
    return newCursor(from, to);
  }

  BvCursor newCursor(long from, long to) {
    return hasUnsummedOffsets ? new WaryCursor(this, from, to) : new BvCursor(this, null, from, to);
  }

  @Override
  public BatchCursor batches(long from, long to) {
    Objects.checkFromToIndex(from, to, numNodes());
    beforeRead();
    return new BvBatches(this, from, to);
  }

  @Override
  public Optional<NodeNames> names() {
    try {
      Optional<MappedLayer> named = files.named();
      return named.isPresent() ? named.get().names() : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the basename that was opened. Under labels, that is theirs and not {@link #basename}.
   */
  public Path givenBasename() {
    return files.basename();
  }

  /** Returns the path of the {@code .graph} file, without its extension. */
  public Path basename() {
    return files.arcs().layer().store().basename();
  }

  /** Returns the order of the bits in the {@code .graph} file. */
  public Endianness endianness() {
    return properties.endianness();
  }

  /** Returns how the records are laid out. */
  public Layout layout() {
    return properties.compact().isPresent() ? Layout.COMPACT : Layout.STANDARD;
  }

  /**
   * Returns the code of each field. A compact graph has several for each, and gives the default.
   */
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

  /** Tells whether a generated decoder reads this graph, rather than one that goes by tables. */
  public boolean isSpecialised() {
    return !(family instanceof GeneralFamily || family instanceof CompactFamily);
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
    beforeRead();
    new RecordTracer(this, listener).trace(node);
  }

  /**
   * Scans the graph and writes its {@code .offsets} and {@code .index} files, or for a compact
   * graph only the index. If that replaces offsets, the peers' caches are deleted.
   *
   * @throws java.nio.file.FileSystemException if the graph has been replaced since it was opened,
   *     or is being written
   */
  public void writeOffsets(Progress progress) throws IOException {
    checkOpen();
    progress.start("indexing", "nodes", numNodes());
    new Indexing(files, files.arcs())
        .write(scan(), false, new Pace(progress::advance), progress::warn);
  }

  /**
   * Attaches names to the graph's files, and rewrites no arc. The peers still read it. Open it
   * again to see them.
   *
   * @param overwrite whether names that it has may be replaced
   * @throws java.nio.file.FileSystemException if they may not, or if the graph has been replaced
   *     since it was opened, or is being written
   */
  public void writeNames(NodeNames names, boolean overwrite) throws IOException {
    checkOpen();
    Naming.write(files, names, overwrite);
  }

  /** Makes this graph and its cursors refuse further use. The files are unmapped later, by GC. */
  @Override
  public void close() {
    closed = true;
    index = null;
    inHeap = null;
    landmarks.clear();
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

  boolean isMapped() {
    return !FileBlocks.areNeededFor(basename());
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

  private void beforeRead() {
    checkOpen();
    files.arcs().guard().beforeRead();
    // A scan never looks at the offsets, so it must not start elsewhere than they say.
    if (offsets != null && !startsAtBitZero) {
      throw OffsetsFile.shifted(this, offsets);
    }
  }

  synchronized Offsets index() {
    Offsets known = index;
    if (known == null) {
      Optional<MappedIndex> usable = files.arcs().usableIndex();
      known = usable.map(this::offsetsIn).filter(this::fitsRecords).orElseGet(this::inHeap);
      doubtsOffsets = offsets != null && !files.arcs().provesOffsets(usable);
      index = known;
      if (unchecked != null) {
        checkEnd(unchecked.node(), unchecked.bit());
      }
    }
    return known;
  }

  private Offsets offsetsIn(MappedIndex mapped) {
    Offsets entries = mapped.orElse(this::inHeap);
    return mapped.header().spacing() == 0
        ? entries
        : new SpacedOffsets(mapped.header(), entries, this::newDecoder);
  }

  /** Tells whether the {@link #index} that has been loaded may be another graph's. */
  boolean doubtsOffsets() {
    return doubtsOffsets;
  }

  /**
   * Compares offsets that are in doubt with a scan. Nothing less is a proof: where records are
   * alike, stale offsets can lead to those of other nodes, and fit them.
   */
  void proveOffsets(Supplier<Pace> pace) {
    if (!hasUnsummedOffsets) {
      return;
    }
    Offsets known = index();
    synchronized (proof) {
      if (doubtsOffsets) {
        OffsetsFile.compare(this, known.forOneThread(), scan(), pace.get());
        doubtsOffsets = false;
      }
    }
  }

  /**
   * Checks that a range has ended where the offsets would start the next. Stale offsets can lead to
   * well-formed records of other nodes, and only this shows it.
   */
  void checkEnd(long node, long bit) {
    Offsets known = index;
    if (known == null) {
      synchronized (this) {
        known = index;
        unchecked = new End(node, bit);
      }
    }
    if (known != null && known.get(node) != bit) {
      throw wrongEnd(node - 1);
    }
  }

  MalformedDataException wrongEnd(long node) {
    return OffsetsFile.wrongEnd(this, offsets == null ? "the index" : offsets.name(), node);
  }

  private boolean fitsRecords(Offsets mapped) {
    try {
      OffsetsFile.spotCheck(this, mapped, "the index", isMapped());
      return true;
    } catch (MalformedDataException e) {
      return false;
    }
  }

  private synchronized Offsets inHeap() {
    Offsets known = inHeap;
    if (known == null) {
      known = offsets == null ? indexByScan() : OffsetsFile.read(this, offsets);
      inHeap = known;
    }
    return known;
  }

  private Offsets indexByScan() {
    RecordEnds scan = scan();
    return HeapIndex.of(records, numNodes(), node -> scan.nextOffset());
  }

  private RecordEnds scan() {
    return RecordEnds.of(new BvBatches(this, 0, numNodes()));
  }
}
