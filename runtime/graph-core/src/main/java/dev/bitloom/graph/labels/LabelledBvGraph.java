package dev.bitloom.graph.labels;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.format.HeapIndex;
import dev.bitloom.graph.internal.format.Offsets;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.graph.internal.format.PropertiesFile;
import dev.bitloom.graph.internal.format.StoredCursor;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Indexing;
import dev.bitloom.graph.internal.store.Layer;
import dev.bitloom.graph.internal.store.MappedLayer;
import dev.bitloom.graph.internal.store.OpenGraphs;
import dev.bitloom.graph.internal.store.Snapshot;
import dev.bitloom.graph.names.NodeNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A labelled graph in WebGraph's layout, mapped into memory and never changed.
 *
 * <p>Seeks use the mapped {@code .labelindex}. Without one, the first seek loads {@code
 * .labeloffsets} into the heap, or scans the labels if that is absent too. Damage shows as {@link
 * MalformedDataException}.
 */
public final class LabelledBvGraph implements LabelledGraph, AutoCloseable {
  private final MappedLayer files;
  private final LabelCodec codec;
  private final BvGraph underlying;
  private final BitSource labels;
  private final @Nullable BitSource offsets;
  private @Nullable Offsets index;
  private @Nullable Offsets inHeap;

  private LabelledBvGraph(BvGraph underlying, MappedLayer files, List<LabelCodec> codecs)
      throws IOException {
    this.files = files;
    this.labels = files.data();
    this.codec = codecOf(files.layer(), codecs);
    this.underlying = underlying;
    this.offsets = files.offsets().orElse(null);
  }

  /**
   * Opens a labelled graph.
   *
   * @param path its basename, or any one of its files
   * @param codecs codecs for labelspecs of your own; the one whose spec is the graph's is used
   * @throws MalformedDataException if the graph has no labels, or no codec has its labelspec
   */
  public static LabelledBvGraph open(Path path, LabelCodec... codecs) throws IOException {
    return open(path, List.of(codecs));
  }

  /** Opens a labelled graph, and passes your generated families on to {@link BvGraph#open}. */
  public static LabelledBvGraph open(Path path, List<LabelCodec> codecs, BvFamily... families)
      throws IOException {
    BvGraph arcs = BvGraph.open(path, families);
    OpenGraphs.leaveLabelsOut(arcs);
    Snapshot files = OpenGraphs.filesOf(arcs);
    MappedLayer labels =
        files
            .labels()
            .orElseThrow(
                () ->
                    files
                        .arcs()
                        .layer()
                        .properties()
                        .error("this graph has no labels; BvGraph.open reads it"));
    return new LabelledBvGraph(arcs, labels, codecs);
  }

  /**
   * Returns an open graph with the labels that it had when it was opened, if it had any.
   *
   * @param codecs codecs for labelspecs of your own
   * @throws MalformedDataException if no codec has the graph's labelspec
   */
  public static Optional<LabelledBvGraph> of(BvGraph graph, LabelCodec... codecs)
      throws IOException {
    Optional<MappedLayer> labels = OpenGraphs.filesOf(graph).labels();
    return labels.isPresent()
        ? Optional.of(new LabelledBvGraph(graph, labels.get(), List.of(codecs)))
        : Optional.empty();
  }

  /** Returns the labelspec of the graph at a path, or nothing if it has no labels. */
  public static Optional<String> specOf(Path path) throws IOException {
    return GraphStore.locate(path).describe().labelSpec();
  }

  private static LabelCodec codecOf(Layer layer, List<LabelCodec> own) {
    PropertiesFile properties = layer.properties();
    String spec = layer.soundLabelSpec();
    try {
      return own.stream()
          .filter(codec -> codec.spec().equals(spec))
          .findFirst()
          .or(() -> LabelCodec.parse(spec))
          .orElseThrow(
              () ->
                  properties.badValue(
                      Layer.SPEC_KEY,
                      "no codec is known for these labels; give LabelledBvGraph.open one, or leave"
                          + " them out with ",
                      Remedy.NO_LABELS));
    } catch (IllegalArgumentException e) {
      throw properties.badValue(Layer.SPEC_KEY, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public long numNodes() {
    return underlying.numNodes();
  }

  @Override
  public long numArcs() {
    return underlying.numArcs();
  }

  @Override
  public Optional<NodeNames> names() {
    return underlying.names();
  }

  @Override
  public LabelCodec codec() {
    return codec;
  }

  @Override
  public BvGraph underlying() {
    return underlying;
  }

  @Override
  public LabelledCursor cursor(long from, long to) {
    files.guard().beforeRead();
    OffsetsReader inStep =
        offsets == null || from > 0 ? null : new OffsetsReader(offsets, false, labels);
    return new StoredLabelCursor(underlying.cursor(from, to), codec, labels, inStep, this::index);
  }

  @Override
  public BatchCursor batches(long from, long to) {
    return underlying.batches(from, to);
  }

  @Override
  public LabelledBatchCursor labelledBatches(long from, long to) {
    Objects.checkFromToIndex(from, to, numNodes());
    if (codec.isList()) {
      return LabelledGraph.super.labelledBatches(from, to);
    }
    files.guard().beforeRead();
    Offsets ends = from > 0 || files.usableIndex().isPresent() ? index() : inStep();
    return new StoredLabelBatches(this, from, to, labels, ends);
  }

  /** Returns offsets for a scan from node 0, which need no heap. */
  private @Nullable Offsets inStep() {
    if (offsets == null) {
      return null;
    }
    OffsetsReader file = new OffsetsReader(offsets, false, labels);
    long[] next = {0};
    return node -> {
      for (; next[0] < node; next[0]++) {
        file.next();
      }
      next[0]++;
      return file.next();
    };
  }

  /** Tells whether the graph had a {@code .labeloffsets} file when it was opened. */
  public boolean hasOffsets() {
    return offsets != null;
  }

  /**
   * Scans the labels and writes the {@code .labeloffsets} and {@code .labelindex} files.
   *
   * @throws java.nio.file.FileSystemException if the graph has been replaced since it was opened,
   *     or is being written
   */
  public void writeOffsets() throws IOException {
    new Indexing(OpenGraphs.filesOf(underlying), files)
        .write(scan(), false, new Pace(), Progress.NONE::warn);
  }

  /** Makes this graph and its cursors refuse further use. The files are unmapped later, by GC. */
  @Override
  public synchronized void close() {
    underlying.close();
    index = null;
    inHeap = null;
  }

  /** Returns a cursor that reads the labels alone, whatever their offsets say. */
  private StoredCursor scan() {
    return new StoredLabelCursor(underlying.cursor(), codec, labels, null, this::index);
  }

  private synchronized Offsets index() {
    if (index == null) {
      index =
          files.usableIndex().map(mapped -> mapped.orElse(this::inHeap)).orElseGet(this::inHeap);
    }
    return index;
  }

  private synchronized Offsets inHeap() {
    if (inHeap == null) {
      inHeap = offsets == null ? indexByScan() : load(new OffsetsReader(offsets, false, labels));
    }
    return inHeap;
  }

  private Offsets indexByScan() {
    StoredCursor scan = scan();
    return HeapIndex.of(labels, numNodes(), node -> scan.nextOffset());
  }

  private Offsets load(OffsetsReader file) {
    Offsets loaded = HeapIndex.of(labels, numNodes(), node -> file.next());
    files.checkOffsets(file.position());
    return loaded;
  }
}
