package dev.bitloom.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.names.NodeNames;
import java.util.Iterator;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Fills the columns of nodes. */
final class NodeReader extends ColumnReader {
  private static final int MAX_NAME_BYTES = 1 << 22;

  private final @Nullable WritableColumnVector ids;
  private final @Nullable WritableColumnVector names;
  private final long[] ranges;
  private final @Nullable Iterator<NodeNames.Entry> sorted;
  private int range;
  private long next;

  NodeReader(OpenGraph graph, Readers.Nodes nodes, StructType columns) {
    super(graph, columns);
    this.ids = column(View.ID);
    this.names = column(View.NAME);
    this.ranges = nodes.ranges();
    this.sorted =
        nodes.byName() ? graph.arcs().names().orElseThrow().inOrder(ranges[0], ranges[1]) : null;
    this.next = ranges[0];
  }

  @Override
  int fill() {
    int rows = 0;
    for (int bytes = 0; rows < ROWS && bytes < MAX_NAME_BYTES && range < ranges.length; rows++) {
      NodeNames.Entry entry = sorted == null ? null : sorted.next();
      if (ids != null) {
        ids.appendLong(entry == null ? next : entry.node());
      }
      if (names != null) {
        byte[] name =
            (entry == null ? graph.arcs().names().orElseThrow().name(next) : entry.name())
                .getBytes(UTF_8);
        names.appendByteArray(name, 0, name.length);
        bytes += name.length;
      }
      if (++next == ranges[range + 1]) {
        range += 2;
        next = range < ranges.length ? ranges[range] : 0;
      }
    }
    return rows;
  }
}
