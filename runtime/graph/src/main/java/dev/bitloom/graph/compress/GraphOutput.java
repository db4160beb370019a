package dev.bitloom.graph.compress;

import static dev.bitloom.graph.files.GraphFiles.GRAPH;
import static dev.bitloom.graph.files.GraphFiles.OFFSETS;
import static dev.bitloom.graph.files.GraphFiles.PROPERTIES;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.files.FormatKeys;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.PropertiesText;
import dev.bitloom.graph.files.Replacement;
import dev.bitloom.graph.files.StagedFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The three files of a graph that is being written. */
final class GraphOutput implements Closeable {
  private final BvOptions options;
  private final Replacement replacement;
  private final StagedFile records;
  private final StagedFile offsets;
  private final RecordStream stream;

  private GraphOutput(Replacement replacement, BvOptions options) throws IOException {
    this.options = options;
    this.replacement = replacement;
    this.records = replacement.stage(GRAPH);
    this.offsets = replacement.stage(OFFSETS);
    this.stream = new RecordStream(options, 0, records.out(), offsets.out());
    stream.lengths().writeGamma(0);
  }

  static GraphOutput open(Path basename, BvOptions options) throws IOException {
    Replacement replacement = new Replacement(new GraphFiles(basename), options.overwrite());
    try {
      return new GraphOutput(replacement, options);
    } catch (IOException | RuntimeException e) {
      replacement.close();
      throw e;
    }
  }

  RecordStream stream() {
    return stream;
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
    PropertiesText.write("BVGraph properties", keys, replacement.stage(PROPERTIES).out());
    replacement.commit();
    return stats;
  }

  @Override
  public void close() throws IOException {
    replacement.close();
  }
}
