package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Remedy;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Notices shards of an edge list that do not go together, whichever comes first. */
final class ShardKinds {
  private static final Pattern VERTICES =
      Pattern.compile(
          "(?i)(^|[/\\\\_.!-])(vertices|vertex|nodes?|labels|features|attributes)([_.-][^/\\\\]*|[/\\\\][^/\\\\]*)?$|\\.v(\\.\\w+)?$");

  private String wordy = "";
  private String numeric = "";
  private String called = "";
  private String other = "";

  /**
   * By their widths, a shard whose header puts the ends in unusual columns, and one with no header.
   */
  private final Map<Integer, String> rearranged = new HashMap<>();

  private final Map<Integer, String> headless = new HashMap<>();

  private String told = "";
  private String keyed = "";

  /** Takes a shard's first rows. */
  void add(String name, Layout layout) {
    if (layout.arcs.isEmpty() || layout.vouched) {
      return;
    }
    Columns columns = layout.columns;
    checkHeaders(name, layout);
    boolean distinct = Sample.startDistinctly(layout.arcs);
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
    if (columns.told()) {
      told = name;
    } else if (distinct
        && new Header(layout.header).heading(0).is("(node|vertex)?id|node|vertex")) {
      keyed = name;
    }
    String found =
        !wordy.isEmpty() && !numeric.isEmpty()
            ? wordy
            : !told.isEmpty() && !keyed.isEmpty() ? keyed : other.isEmpty() ? "" : called;
    if (!found.isEmpty()) {
      throw new MalformedDataException(
          found,
          "this is a list of vertices, and not of arcs; give it to "
              + Remedy.VERTICES
              + ". If it does list arcs, give "
              + Remedy.FORMAT.with(GraphFormat.ARCS));
    }
  }

  /** A file that was split has its header in the first piece alone. */
  private void checkHeaders(String name, Layout layout) {
    if (!layout.isHeaded()) {
      headless.put(layout.width, name);
    } else if (!layout.columns.areUsual(false)) {
      rearranged.put(
          layout.width,
          name
              + " has its ends in columns "
              + (layout.columns.source() + 1)
              + " and "
              + (layout.columns.target() + 1));
    }
    if (headless.containsKey(layout.width) && rearranged.containsKey(layout.width)) {
      throw new MalformedDataException(
          headless.get(layout.width),
          "this shard has no header, and "
              + rearranged.get(layout.width)
              + "; give the numbers for all shards to "
              + Remedy.COLUMNS
              + ", or give each a header");
    }
  }
}
