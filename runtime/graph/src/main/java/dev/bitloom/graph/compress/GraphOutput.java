package dev.bitloom.graph.compress;

import static dev.bitloom.graph.files.GraphFiles.GRAPH;
import static dev.bitloom.graph.files.GraphFiles.NAMES;
import static dev.bitloom.graph.files.GraphFiles.OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.PROPERTIES;
import static dev.bitloom.graph.files.GraphFiles.UNDERLYING;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.files.FormatKeys;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.PropertiesText;
import dev.bitloom.graph.files.Replacement;
import dev.bitloom.graph.files.StagedFile;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.names.NodeNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files of a graph that is being written, with those of its labels and names. */
final class GraphOutput implements Closeable {
  private final BvOptions options;
  private final Replacement replacement;
  private final StagedFile records;
  private final StagedFile offsets;
  private final RecordStream stream;
  private final GraphFiles files;
  private final @Nullable LabelOutput labels;
  private @Nullable NodeNames names;

  private GraphOutput(
      GraphFiles files, Replacement replacement, @Nullable LabelCodec codec, BvOptions options)
      throws IOException {
    this.files = files;
    this.labels = codec == null ? null : new LabelOutput(replacement, codec);
    String infix = codec == null ? "" : UNDERLYING;
    this.options = options;
    this.replacement = replacement;
    this.records = replacement.stage(infix + GRAPH);
    this.offsets = replacement.stage(infix + OFFSETS);
    this.stream = new RecordStream(options, 0, records.out(), offsets.out());
    stream.lengths().writeGamma(0);
  }

  static GraphOutput open(Path basename, @Nullable LabelCodec codec, BvOptions options)
      throws IOException {
    GraphFiles files = new GraphFiles(basename);
    Replacement replacement = new Replacement(files, options.overwrite());
    try {
      return new GraphOutput(files, replacement, codec, options);
    } catch (IOException | RuntimeException e) {
      replacement.close();
      throw e;
    }
  }

  RecordStream stream() {
    return stream;
  }

  LabelOutput labels() {
    return Objects.requireNonNull(labels);
  }

  void name(NodeNames names) throws IOException {
    Replacement.checkWritable(files, options.overwrite(), false, true);
    this.names = names;
  }

  /** Makes the check that one scan of a whole graph makes, and that scans of its ranges cannot. */
  void checkArcs(Graph copied) {
    if (stream.arcs() != copied.numArcs()) {
      throw new MalformedDataException(
          copied instanceof BvGraph file ? file.basename() + GRAPH : "the graph",
          "the lists hold " + stream.arcs() + " arcs, but there should be " + copied.numArcs());
    }
  }

  CompressionStats commit() throws IOException {
    CompressionStats stats = stream.finish();
    GraphFiles.pad(stream.records());
    GraphFiles.pad(stream.lengths());
    BvShape shape =
        new BvShape(stats.nodes(), stats.arcs(), options.windowSize(), options.minIntervalLength());
    Map<String, String> keys =
        FormatKeys.of(shape, options.maxRefCount(), options.endianness(), options.codes());
    keys.putAll(StatisticsKeys.of(stats));
    keys.put(PropertiesText.checksumKey(GRAPH), records.checksum());
    keys.put(PropertiesText.checksumKey(OFFSETS), offsets.checksum());
    String title = "BVGraph properties";
    if (labels != null) {
      PropertiesText.write(title, keys, replacement.stage(UNDERLYING + PROPERTIES).out());
      title = "Labelled graph properties";
      keys = labels.finish(files, stats);
    }
    if (names != null) {
      if (names.size() != stats.nodes()) {
        throw new IllegalArgumentException(
            "there are " + names.size() + " names for " + stats.nodes() + " nodes");
      }
      StagedFile file = replacement.stage(NAMES);
      names.writeTo(file.out());
      keys.put(Layer.NAMES_KEY, Integer.toString(Layer.VERSION));
      keys.put(PropertiesText.checksumKey(NAMES), file.checksum());
    }
    PropertiesText.write(title, keys, replacement.stage(PROPERTIES).out());
    replacement.commit();
    return stats;
  }

  @Override
  public void close() throws IOException {
    replacement.close();
  }
}
