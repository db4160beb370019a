package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Row;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Notices shards of an edge list that do not go together, whichever comes first. */
public final class ShardKinds {
  private static final Pattern VERTICES =
      Pattern.compile(
          "(?i)(^|[/\\\\_.!-])(vertices|vertex|nodes?|labels|features|attributes)([_.-][^/\\\\]*|[/\\\\][^/\\\\]*)?$|\\.v(\\.\\w+)?$");

  /** By the sign that they show, the shards that could be lists of vertices. */
  private final Map<Sign, String> lists = new EnumMap<>(Sign.class);

  /** The signs that some shard plainly lacks. */
  private final Set<Sign> lacking = EnumSet.noneOf(Sign.class);

  /** By their widths, a shard whose header moves the columns, and one with no header. */
  private final Map<Integer, String> rearranged = new HashMap<>();

  private final Map<Integer, String> headless = new HashMap<>();

  private enum Sign {
    ROWS,
    HEADER,
    FILE_NAME
  }

  /** Takes a shard's first rows. */
  public void add(String name, Table table, Layout layout) {
    List<Row> rows = table.arcs.stream().limit(Table.TOP_ROWS).toList();
    if (!table.vouched && (!rows.isEmpty() || layout.isHeaded())) {
      checkHeaders(name, layout);
    }
    if (rows.isEmpty() || table.vouched) {
      return;
    }
    Columns columns = layout.columns;
    boolean keyed = !columns.told() && new Column(rows, 0).isKey();
    boolean called = VERTICES.matcher(name).find();
    add(
        Sign.ROWS,
        name,
        keyed && isVertexList(rows),
        Column.isNumeric(rows, columns.source()) && Column.isNumeric(rows, columns.target()));
    add(
        Sign.HEADER,
        name,
        keyed && layout.heading(layout.shift).is("(node|vertex)?id|node|vertex"),
        columns.told());
    add(
        Sign.FILE_NAME,
        name,
        keyed && called && !name.matches("(?i).*(edge|arc|link)[^/]*"),
        !called);
  }

  private void add(Sign sign, String name, boolean shows, boolean lacks) {
    if (shows) {
      lists.put(sign, name);
    } else if (lacks) {
      lacking.add(sign);
    }
    String list = lists.get(sign);
    if (list != null && lacking.contains(sign)) {
      throw Message.malformed(
          list,
          "this is a list of vertices, and not of arcs; give it to ",
          Remedy.VERTICES,
          ". If it does list arcs, give ",
          Remedy.FORMAT.with("ARCS"));
    }
  }

  /** Tells whether rows are a distinct id and then a word that is no number, or only the id. */
  public static boolean isVertexList(List<Row> rows) {
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> row.isDigits(0) && !row.text(1).matches("[-+0-9.,;:\\s\\[\\]]++"))
        && new Column(rows, 0).isKey();
  }

  /** A file that was split has its header in the first piece alone. */
  private void checkHeaders(String name, Layout layout) {
    int width = layout.width();
    if (!layout.isHeaded()) {
      headless.put(width, name);
    } else if (!layout.columns.areUsual(layout.settings.weighted)) {
      rearranged.put(width, "in " + name + ", " + layout.describe());
    }
    String bare = headless.get(width);
    if (bare != null && rearranged.containsKey(width)) {
      throw Message.malformed(
          bare,
          "this shard has no header, but "
              + rearranged.get(width)
              + "; give the numbers for all shards to ",
          Remedy.COLUMNS,
          ", or give each a header");
    }
  }
}
