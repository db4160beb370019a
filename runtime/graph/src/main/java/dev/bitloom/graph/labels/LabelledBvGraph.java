package dev.bitloom.graph.labels;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.index.OffsetIndex;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.properties.PropertiesFile;
import dev.bitloom.graph.store.GraphStore;
import dev.bitloom.graph.store.Layer;
import dev.bitloom.graph.store.MappedLayer;
import dev.bitloom.graph.store.OpenGraphs;
import dev.bitloom.graph.store.Parts;
import dev.bitloom.graph.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A labelled graph in WebGraph's layout, mapped into memory and never changed.
 *
 * <p>The first seek loads {@code .labeloffsets} into a compact index, or builds that index with one
 * scan if there is no such file. Damage shows as {@link MalformedDataException}.
 */
public final class LabelledBvGraph implements LabelledGraph, AutoCloseable {
  private final MappedLayer files;
  private final LabelCodec codec;
  private final BvGraph underlying;
  private final BitSource labels;
  private final @Nullable BitSource offsets;
  private @Nullable LongUnaryOperator index;

  private LabelledBvGraph(BvGraph underlying, MappedLayer files, List<LabelCodec> codecs)
      throws IOException {
    this.files = files;
    this.labels = files.data();
    this.codec = codecOf(files.layer().properties(), codecs);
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

  private static LabelCodec codecOf(PropertiesFile properties, List<LabelCodec> own) {
    String spec = properties.required(Layer.SPEC_KEY);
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
                          + " them out with "
                          + Remedy.NO_LABELS));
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
    LabelOffsets inStep = offsets == null || from > 0 ? null : new LabelOffsets(offsets, bits());
    return new StoredLabelCursor(underlying.cursor(from, to), codec, labels, inStep, this::index);
  }

  /** Tells whether the graph had a {@code .labeloffsets} file when it was opened. */
  public boolean hasOffsets() {
    return offsets != null;
  }

  /**
   * Scans the labels and writes the {@code .labeloffsets} file, replacing any in one step.
   *
   * @throws java.nio.file.FileSystemException if the graph has been replaced since it was opened,
   *     or is being written
   */
  public void writeOffsets() throws IOException {
    files.writeOffsets(
        out -> {
          StandardBigEndianWriter writer = new StandardBigEndianWriter(out);
          LongSupplier scan = scan();
          long previous = 0;
          Pace pace = new Pace();
          for (long node = 0; node <= numNodes(); node++, pace.step()) {
            long offset = scan.getAsLong();
            writer.writeGamma(offset - previous);
            previous = offset;
          }
          Parts.pad(writer);
        });
  }

  /** Makes this graph and its cursors refuse further use. The files are unmapped later, by GC. */
  @Override
  public synchronized void close() {
    underlying.close();
    index = null;
  }

  private long bits() {
    return labels.bitLength().orElseThrow();
  }

  /** Gives each offset in turn, from the labels alone. */
  private LongSupplier scan() {
    StoredLabelCursor cursor =
        new StoredLabelCursor(underlying.cursor(), codec, labels, null, this::index);
    return () -> {
      long start = cursor.bitPosition();
      cursor.next();
      return start;
    };
  }

  private synchronized LongUnaryOperator index() {
    if (index == null) {
      LongSupplier next = offsets == null ? scan() : new LabelOffsets(offsets, bits())::next;
      index = OffsetIndex.of(labels, numNodes(), node -> next.getAsLong())::get;
    }
    return index;
  }
}
