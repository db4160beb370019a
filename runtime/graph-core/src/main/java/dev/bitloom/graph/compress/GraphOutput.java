package dev.bitloom.graph.compress;

import static dev.bitloom.graph.internal.store.Parts.GRAPH;
import static dev.bitloom.graph.internal.store.Parts.NAMES;
import static dev.bitloom.graph.internal.store.Parts.OFFSETS;
import static dev.bitloom.graph.internal.store.Parts.PROPERTIES;
import static dev.bitloom.graph.internal.store.Parts.UNDERLYING;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.CompactKeys;
import dev.bitloom.graph.internal.format.FormatKeys;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Layer;
import dev.bitloom.graph.internal.store.Parts;
import dev.bitloom.graph.internal.store.Replacement;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.graph.internal.write.Rewriting;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.names.NodeNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The files of a graph that is being written, with those of its labels and names. */
final class GraphOutput implements Closeable {
  private BvOptions options;
  private final Replacement replacement;
  private final StagedFile records;
  private final StagedFile offsets;
  private @Nullable RecordStream stream;
  private final Reservation reservation;
  private final @Nullable LabelOutput labels;
  private @Nullable NodeNames names;

  /** The graph that is being replaced, if its lists have been copied. */
  private @Nullable Graph kept;

  private GraphOutput(
      Reservation reservation,
      Replacement replacement,
      @Nullable LabelCodec codec,
      BvOptions options)
      throws IOException {
    this.reservation = reservation;
    this.labels = codec == null ? null : new LabelOutput(replacement, codec);
    String infix = codec == null ? "" : UNDERLYING;
    this.options = options;
    this.replacement = replacement;
    this.records = replacement.stage(infix + GRAPH);
    this.offsets = replacement.stage(infix + OFFSETS);
  }

  static GraphOutput open(Path basename, @Nullable LabelCodec codec, BvOptions options)
      throws IOException {
    Reservation reservation = new GraphStore(basename).reserve(options.overwrite(), options);
    Replacement replacement = new Replacement(reservation);
    try {
      // Whether the arcs stay the same shows only as they are added.
      reservation.check(codec != null, true);
      return new GraphOutput(reservation, replacement, codec, options);
    } catch (IOException | RuntimeException e) {
      replacement.close();
      throw e;
    }
  }

  boolean awaitsCodes() {
    return options.layout() == Layout.COMPACT && options.fitted().isEmpty();
  }

  /**
   * Fits a compact graph's codes, before any record is written, and returns the options with them.
   */
  BvOptions fitTo(Graph graph) {
    options = CompactFitter.fit(graph, options);
    return options;
  }

  RecordStream stream() {
    if (stream == null) {
      stream = new RecordStream(options, 0, records.out(), offsets.out());
      stream.lengths().writeGamma(0);
    }
    return stream;
  }

  LabelOutput labels() {
    return Objects.requireNonNull(labels);
  }

  void name(NodeNames names) throws IOException {
    reservation.checkNames();
    this.names = names;
  }

  /** Hears that a graph's lists are about to be added, and refuses what that would lose. */
  void willCopy(Graph graph, boolean whole) throws IOException {
    Path basename = reservation.store().basename();
    if (labels == null) {
      Rewriting.checkKeepsLabels(graph, basename);
    }
    boolean sameArcs = whole && Rewriting.isStillAt(graph, basename);
    reservation.check(labels != null, sameArcs);
    kept = sameArcs ? graph : null;
  }

  /** Makes the check that one scan of a whole graph makes, and that scans of its ranges cannot. */
  void checkArcs(Graph copied) {
    if (stream().arcs() != copied.numArcs()) {
      throw new MalformedDataException(
          copied instanceof BvGraph file ? file.basename() + GRAPH : "the graph",
          "the lists hold " + stream().arcs() + " arcs, but there should be " + copied.numArcs());
    }
  }

  CompressionStats commit() throws IOException {
    CompressionStats stats = stream().finish();
    Parts.pad(stream().records());
    Parts.pad(stream().lengths());
    BvShape shape =
        new BvShape(stats.nodes(), stats.arcs(), options.windowSize(), options.minIntervalLength());
    Optional<CompactFamily> compact = options.fitted();
    Map<String, String> keys =
        compact.isPresent()
            ? CompactKeys.of(shape, options.maxRefCount(), options.endianness(), compact.get())
            : FormatKeys.of(shape, options.maxRefCount(), options.endianness(), options.codes());
    keys.putAll(StatisticsKeys.of(stats));
    keys.put(PropertiesText.checksumKey(GRAPH), PropertiesText.checksum(records.checksum()));
    keys.put(PropertiesText.checksumKey(OFFSETS), PropertiesText.checksum(offsets.checksum()));
    Consumer<String> warnings = options.progress()::warn;
    replacement.stageIndex(
        (labels == null ? "" : UNDERLYING) + GRAPH,
        offsets,
        stats.nodes(),
        compact.isPresent(),
        warnings);
    String title = "BVGraph properties";
    if (labels != null) {
      PropertiesText.write(title, keys, replacement.stage(UNDERLYING + PROPERTIES).out());
      title = "Labelled graph properties";
      keys = labels.finish(reservation.store(), stats, PropertiesText.checksum(records.checksum()));
      replacement.stageIndex(Parts.LABELS, labels.offsetsFile(), stats.nodes(), false, warnings);
    }
    Optional<Graph> same = Optional.ofNullable(kept).filter(old -> old.numNodes() == stats.nodes());
    if (names == null) {
      names = same.flatMap(Graph::names).orElse(null);
    }
    if (names != null) {
      if (names.size() != stats.nodes()) {
        throw new IllegalArgumentException(
            "there are " + names.size() + " names for " + stats.nodes() + " nodes");
      }
      StagedFile file = replacement.stage(NAMES);
      names.writeTo(file.out());
      keys.put(Layer.NAMES_KEY, Integer.toString(Layer.VERSION));
      keys.put(PropertiesText.checksumKey(NAMES), PropertiesText.checksum(file.checksum()));
    }
    PropertiesText.write(title, keys, replacement.stage(PROPERTIES).out());
    if (!options.offsets()) {
      replacement.leaveOutOffsets();
    }
    replacement.commit(same.isPresent(), warnings);
    return stats;
  }

  @Override
  public void close() throws IOException {
    replacement.close();
  }
}
