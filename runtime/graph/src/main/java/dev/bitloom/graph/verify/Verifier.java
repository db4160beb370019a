package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.files.BvProperties;
import dev.bitloom.graph.files.GraphFiles;
import dev.bitloom.graph.files.Interrupts;
import dev.bitloom.graph.files.Layer;
import dev.bitloom.graph.files.PropertiesFile;
import dev.bitloom.graph.files.StoredCursor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.labels.LabelledCursor;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.scale.Pace;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads all files of a graph, and checks them against each other and against their checksums. */
public final class Verifier {
  private final List<Layer> layers;
  private final List<LabelCodec> codecs;
  private final Pace pace;
  private final List<String> unchecked = new ArrayList<>();

  /**
   * What was found in a sound graph.
   *
   * @param nodes the number of nodes
   * @param arcs the number of arcs
   * @param longestChain the most references that a seek has to follow
   * @param checksums how many files had a checksum
   * @param unchecked what could not be checked, and why; empty for a graph as Bitloom wrote it
   */
  public record Report(
      long nodes, long arcs, long longestChain, int checksums, List<String> unchecked) {}

  private Verifier(List<Layer> layers, List<LabelCodec> codecs, Progress progress) {
    this.layers = layers;
    this.codecs = codecs;
    this.pace = new Pace(progress);
  }

  /**
   * Verifies a graph, with any labels and names that it has. It writes nothing, and its memory does
   * not grow with the number of nodes.
   *
   * @param path its basename, or any one of its files
   * @param codecs codecs for labelspecs of your own
   * @throws MalformedDataException for the first fault, with the file and the node or bit
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Report verify(Path path, Progress progress, LabelCodec... codecs)
      throws IOException {
    try (BvGraph graph = BvGraph.open(path)) {
      List<Layer> layers = Layer.follow(GraphFiles.locate(path));
      return new Verifier(layers, List.of(codecs), progress).check(graph, progress);
    } catch (ClosedByInterruptException e) {
      throw Interrupts.cancelled();
    }
  }

  private Report check(BvGraph graph, Progress progress) throws IOException {
    Checksums checksums = new Checksums(layers, unchecked);
    Optional<Checksums.Mismatch> mismatch = checksums.firstMismatch(progress);
    long longestChain;
    try {
      longestChain = checkContents(graph);
    } catch (MalformedDataException e) {
      // A checksum knows which file is wrong, and decoding knows where.
      throw mismatch.map(found -> found.placedBy(e)).orElse(e);
    }
    if (mismatch.isPresent()) {
      throw mismatch.get().unplaced();
    }
    return new Report(
        graph.numNodes(), graph.numArcs(), longestChain, checksums.count(), List.copyOf(unchecked));
  }

  private long checkContents(BvGraph graph) throws IOException {
    GraphFiles files = layers.get(layers.size() - 1).files();
    BvProperties properties = BvProperties.read(files);
    BitSource records = BitSource.map(files.existing(GraphFiles.GRAPH));
    long longestChain = new RecordCheck(graph, properties, records).run(files, pace);
    for (Layer layer : layers) {
      if (layer.isLabelled()) {
        checkLabels(layer);
      }
      if (layer.hasNames()) {
        pace.start("checking names", graph.numNodes());
        NodeNames.map(layer.namesFile(), graph.numNodes()).verify(pace::step);
        pace.flush();
      }
    }
    return longestChain;
  }

  private void checkLabels(Layer layer) throws IOException {
    BitSource labels = BitSource.map(layer.labelsFile());
    String spec = layer.properties().required(Layer.SPEC_KEY);
    if (!hasCodec(spec)) {
      unchecked.add(
          labels.name() + " was not decoded: no codec is known for " + PropertiesFile.shown(spec));
      return;
    }
    try (LabelledBvGraph graph = LabelledBvGraph.open(layer.files().basename(), codecs)) {
      pace.start("checking labels", graph.numNodes());
      OffsetCheck offsets =
          new OffsetCheck(layer.files().current(GraphFiles.LABEL_OFFSETS), false, labels);
      LabelledCursor cursor = graph.cursor();
      StoredCursor stored = (StoredCursor) cursor;
      offsets.expect(0, 0);
      while (cursor.next()) {
        offsets.expect(cursor.node(), stored.bitPosition());
        pace.step();
      }
      pace.flush();
      offsets.finish();
      Padding.check(labels, Endianness.BIG, stored.bitPosition(), "the last label");
    }
  }

  private boolean hasCodec(String spec) {
    try {
      return codecs.stream().anyMatch(codec -> codec.spec().equals(spec))
          || LabelCodec.parse(spec).isPresent();
    } catch (IllegalArgumentException e) {
      // It is a known kind with bad parameters, and opening it names the file and the key.
      return true;
    }
  }
}
