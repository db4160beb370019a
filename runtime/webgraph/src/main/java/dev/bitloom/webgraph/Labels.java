package dev.bitloom.webgraph;

import dev.bitloom.graph.labels.LabelCodec;
import it.unimi.dsi.webgraph.labelling.FixedWidthIntLabel;
import it.unimi.dsi.webgraph.labelling.FixedWidthIntListLabel;
import it.unimi.dsi.webgraph.labelling.GammaCodedIntLabel;
import it.unimi.dsi.webgraph.labelling.Label;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes WebGraph's labels from the values of a codec. */
final class Labels {
  /** Another codec's values need not be the numbers that they stand for. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "[\\w.]+\\.(?:(?:GammaCodedInt|Coded)Label\\(.*|FixedWidthInt(?:List)?Label\\([^,]*,(\\d+))\\)");

  private static final int GAMMA = -1;

  private final String key;
  private final boolean isList;
  private final int width;

  Labels(LabelCodec codec) {
    Matcher spec = KNOWN.matcher(LabelCodec.parse(codec.spec()).map(LabelCodec::spec).orElse(""));
    if (!spec.matches()) {
      throw new IllegalArgumentException(
          "WebGraph has no class for the labels "
              + codec.spec()
              + "; BitloomGraph gives the arcs without them");
    }
    this.key = codec.key();
    this.isList = codec.isList();
    this.width = spec.group(1) == null ? GAMMA : Integer.parseInt(spec.group(1));
  }

  boolean areLists() {
    return isList;
  }

  Label prototype() {
    return of(new long[1], 0, 0, 0);
  }

  /** Returns a new label for one of a node's arcs. Only a list has values up to {@code to}. */
  Label of(long[] values, int from, int to, long node) {
    if (isList) {
      int[] list = new int[to - from];
      for (int i = from; i < to; i++) {
        list[i - from] = narrow(values[i], node);
      }
      return new FixedWidthIntListLabel(key, width, list);
    }
    int value = narrow(values[from], node);
    return width == GAMMA
        ? new GammaCodedIntLabel(key, value)
        : new FixedWidthIntLabel(key, width, value);
  }

  private static int narrow(long value, long node) {
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "an arc of node "
              + node
              + " has the label "
              + value
              + ", but WebGraph's go from 0 to 2^31 - 1");
    }
    return (int) value;
  }
}
