package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Remedy;
import java.util.Locale;
import java.util.regex.Pattern;

/** Notices a list of vertices among the shards of an edge list, whichever comes first. */
final class ShardKinds {
  private static final Pattern VERTICES =
      Pattern.compile(
          "(?i)(^|[/\\\\_.!-])(vertices|vertex|nodes?)([_.-][^/\\\\]*|[/\\\\][^/\\\\]*)?$|\\.v(\\.\\w+)?$");

  private String wordy = "";
  private String numeric = "";
  private String called = "";
  private String other = "";

  /** Takes a shard's first rows. */
  void add(String name, Layout layout) {
    if (layout.arcs.isEmpty() || layout.vouched) {
      return;
    }
    Columns columns = layout.columns;
    boolean distinct = Sample.values(layout.arcs, 0).size() == layout.arcs.size();
    if (!columns.told() && Shapes.isVertexList(layout.arcs)) {
      wordy = name;
    } else if (Sample.isNumeric(layout.arcs, columns.source())
        && Sample.isNumeric(layout.arcs, columns.target())) {
      numeric = name;
    }
    if (!VERTICES.matcher(name).find()) {
      other = name;
    } else if (distinct
        && !columns.told()
        && !name.toLowerCase(Locale.ROOT).matches(".*(edge|arc|link)[^/]*")) {
      called = name;
    }
    String found = !wordy.isEmpty() && !numeric.isEmpty() ? wordy : other.isEmpty() ? "" : called;
    if (!found.isEmpty()) {
      throw new MalformedDataException(
          found,
          "this is a list of vertices, and not of arcs; give it to "
              + Remedy.VERTICES
              + ". If it does list arcs, give "
              + Remedy.FORMAT.with(GraphFormat.ARCS));
    }
  }
}
