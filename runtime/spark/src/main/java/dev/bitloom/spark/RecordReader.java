package dev.bitloom.spark;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.internal.scan.Stretch;
import dev.bitloom.graph.internal.scan.StretchReader;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Copies batches of lists to the columns of arcs, or of lists. */
final class RecordReader extends ColumnReader {
  /** A batch of lists ends once it has this many successors. */
  private static final int MAX_SUCCESSORS = 1 << 16;

  private final Iterator<Stretch> stretches;
  private final boolean lists;
  private final @Nullable LabelCodec codec;
  private final @Nullable WritableColumnVector sources;
  private final @Nullable WritableColumnVector targets;
  private final @Nullable WritableColumnVector labels;
  private @Nullable StretchReader reader;

  /** The next node of the current batch, and its next arc. */
  private int node;

  private int arc;

  RecordReader(OpenGraph graph, List<Stretch> stretches, View view, StructType columns) {
    super(graph, columns);
    this.stretches = stretches.iterator();
    this.lists = view == View.LISTS;
    this.codec = graph.codec().orElse(null);
    this.sources = column(view.ids().get(0));
    this.targets = column(lists ? View.SUCCESSORS : View.TARGET);
    this.labels = column(lists ? View.LABELS : View.LABEL);
  }

  @Override
  int fill() throws IOException {
    int rows = 0;
    long successors = 0;
    for (StretchReader in = current();
        in != null && rows < ROWS && successors < MAX_SUCCESSORS;
        in = current()) {
      int before = arc;
      rows += lists ? addList(in) : addArcs(in, ROWS - rows);
      successors += arc - before;
    }
    return rows;
  }

  /** Returns the reader whose batch has the next node, or null at the end. */
  private @Nullable StretchReader current() throws IOException {
    while (reader == null || node == reader.batch().nodes()) {
      node = 0;
      if (reader != null && reader.next()) {
        arc = reader.batch().starts()[0];
      } else if (stretches.hasNext()) {
        reader = new StretchReader(graph.arcs(), stretches.next(), codec != null);
      } else {
        reader = null;
        return null;
      }
    }
    return reader;
  }

  private int addArcs(StretchReader in, int room) {
    BatchCursor batch = in.batch();
    int[] starts = batch.starts();
    int nodes = batch.nodes();
    int count = Math.min(room, starts[nodes] - arc);
    int end = arc + count;
    if (targets != null) {
      targets.appendLongs(count, batch.targets(), arc);
    }
    addLabels(in, labels, count);
    while (node < nodes) {
      int stop = Math.min(end, starts[node + 1]);
      if (sources != null) {
        sources.appendLongs(stop - arc, batch.firstNode() + node);
      }
      arc = stop;
      if (starts[node + 1] > end) {
        break;
      }
      node++;
    }
    return count;
  }

  private int addList(StretchReader in) {
    BatchCursor batch = in.batch();
    int degree = batch.starts()[node + 1] - arc;
    if (sources != null) {
      sources.appendLong(batch.firstNode() + node);
    }
    if (targets != null) {
      targets.appendArray(degree);
      targets.arrayData().appendLongs(degree, batch.targets(), arc);
    }
    if (labels != null) {
      labels.appendArray(degree);
      addLabels(in, labels.arrayData(), degree);
    }
    arc += degree;
    node++;
    return 1;
  }

  private void addLabels(StretchReader in, @Nullable WritableColumnVector into, int count) {
    for (int i = 0; codec != null && into != null && i < count; i++) {
      if (codec.isList()) {
        int length = Math.toIntExact(codec.readLength(in.labels()));
        into.appendArray(length);
        for (int value = 0; value < length; value++) {
          into.arrayData().appendLong(codec.read(in.labels()));
        }
      } else if (Weights.areDoubles(codec)) {
        into.appendDouble(codec.toWeight(codec.read(in.labels())));
      } else {
        // Spark keeps a decimal of 18 digits as such a long too.
        into.appendLong(codec.read(in.labels()));
      }
    }
  }
}
