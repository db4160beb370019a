package dev.bitloom.cli;

import dev.bitloom.tests.support.WebGraphPeer;
import it.unimi.dsi.io.OutputBitStream;
import it.unimi.dsi.webgraph.labelling.ArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.ArcLabelledNodeIterator.LabelledArcIterator;
import it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph;
import it.unimi.dsi.webgraph.labelling.FixedWidthIntLabel;
import it.unimi.dsi.webgraph.labelling.FixedWidthIntListLabel;
import it.unimi.dsi.webgraph.labelling.GammaCodedIntLabel;
import it.unimi.dsi.webgraph.labelling.Label;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** WebGraph's three kinds of label, with values that follow from an arc's ends. */
enum PeerLabels {
  GAMMA,
  FIXED,
  LIST;

  long[] values(long source, long target) {
    return IntStream.range(0, this == LIST ? (int) (source + target) % 4 : 1)
        .mapToLong(i -> (source * 31 + target * 7 + i) % 1024)
        .toArray();
  }

  private Label label(long source, long target) {
    int[] values = Arrays.stream(values(source, target)).mapToInt(Math::toIntExact).toArray();
    return switch (this) {
      case GAMMA -> new GammaCodedIntLabel("K", values[0]);
      case FIXED -> new FixedWidthIntLabel("K", 10, values[0]);
      case LIST -> new FixedWidthIntListLabel("K", 10, values);
    };
  }

  /** Writes a labelled graph with WebGraph's classes, over a graph called {@code arcs}. */
  Path store(long[][] lists, Path basename) throws IOException {
    WebGraphPeer.store(lists, basename.resolveSibling("arcs"));
    Path raw = basename.resolveSibling("raw");
    try (OutputBitStream labels = new OutputBitStream(raw + ".labels")) {
      for (int node = 0; node < lists.length; node++) {
        for (long successor : lists[node]) {
          label(node, successor).toBitStream(labels, node);
        }
      }
    }
    BitStreamArcLabelledImmutableGraph.saveProperties(label(0, 0), raw.toString(), "arcs");
    BitStreamArcLabelledImmutableGraph.store(
        BitStreamArcLabelledImmutableGraph.loadOffline(raw.toString()),
        basename.toString(),
        "arcs");
    return basename;
  }

  /** Returns what WebGraph finds by random access, in the form of {@link Workspace#arcs}. */
  static String read(Path basename) throws IOException {
    ArcLabelledImmutableGraph graph = ArcLabelledImmutableGraph.load(basename.toString());
    StringBuilder text = new StringBuilder();
    for (int node = 0; node < graph.numNodes(); node++) {
      LabelledArcIterator arcs = graph.successors(node);
      for (int target = arcs.nextInt(); target >= 0; target = arcs.nextInt()) {
        Object value = arcs.label().get();
        String shown =
            value instanceof int[] list
                ? Arrays.stream(list).mapToObj(Integer::toString).collect(Collectors.joining(","))
                : value.toString();
        text.append(node).append(' ').append(target).append(' ').append(shown).append(';');
      }
    }
    return text.toString();
  }
}
