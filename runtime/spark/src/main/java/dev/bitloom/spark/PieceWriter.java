package dev.bitloom.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.internal.write.Labels;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * One task's work: it takes sorted arcs, and writes a file of {@link BvRange}s. Only one range is
 * in memory at a time.
 */
final class PieceWriter implements DataWriter<InternalRow> {
  /** The nodes plus arcs after which a range is written. A few references are lost at each end. */
  private static final int RANGE_SIZE = 1 << 21;

  /**
   * More nodes without successors than this are left to the splice, which copies their bits in
   * bulk.
   */
  private static final int MAX_GAP = 1 << 18;

  private static final long[] NONE = {};

  private final Staging staging;
  private final BvOptions compression;
  private final LabelMerge merge;
  private final DataType labelType;
  private final LabelCodec given;
  private final String name = Staging.newName();
  private @Nullable LabelCodec codec;
  private @Nullable OutputStream out;
  private BvRange.@Nullable Builder range;
  private long[] successors = new long[16];
  private long[] labels = new long[16];
  private int degree;
  private long source = -1;

  /** The node after the last that the range has. */
  private long next;

  private long size;
  private long ranges;
  private long arcs;
  private long largestId = -1;
  private long leastLabel;
  private long largestLabel;

  /** What a task has written: a file of this many ranges, or none. */
  @DefaultSerializer(JavaSerializer.class) // Kryo cannot fill in a record.
  record Piece(
      String file, long ranges, long arcs, long largestId, long leastLabel, long largestLabel)
      implements WriterCommitMessage {}

  PieceWriter(WriteOptions options, Staging staging, StructType columns) {
    boolean labelled = columns.size() > 2;
    this.labelType = columns.apply(columns.size() - 1).dataType();
    this.given = options.codec();
    this.staging = staging;
    this.compression = options.compression();
    this.merge = options.merge();
    this.codec = labelled ? given : null;
  }

  @Override
  public void write(InternalRow row) throws IOException {
    long from = Columns.natural(row, 0, View.SOURCE, BvShape.MAX_NODES);
    long to = Columns.natural(row, 1, View.TARGET, BvShape.MAX_NODES);
    long label = codec == null ? 0 : LabelColumn.label(row, 2, labelType, given);
    if (from != source) {
      endList();
      source = from;
    }
    if (degree > 0 && successors[degree - 1] == to) {
      if (codec != null) {
        labels[degree - 1] = merged(labels[degree - 1], label, to);
      }
      return;
    } else if (degree == successors.length) {
      successors =
          Arrays.copyOf(successors, (int) Math.min(2L * degree + 1, Integer.MAX_VALUE - 8));
      labels = codec == null ? labels : Arrays.copyOf(labels, successors.length);
    }
    if (codec != null) {
      labels[degree] = label;
    }
    successors[degree++] = to;
  }

  private long merged(long one, long other, long target) {
    if (merge == LabelMerge.SUM
        && Weights.areWhole(given)
        && other > 0
        && one >= Long.MAX_VALUE - other) {
      throw new IllegalArgumentException(
          "the column label adds up past the limit of 2^63 - 2 for the arc from "
              + source
              + " to "
              + target);
    }
    return Labels.merged(given, merge, one, other, source, target);
  }

  private void endList() throws IOException {
    if (degree == 0) {
      return;
    } else if (source < next) {
      throw new IllegalStateException(
          "Spark has not sorted the arcs: " + source + " follows " + (next - 1));
    }
    if (widens() || size >= RANGE_SIZE || source - next > MAX_GAP) {
      endRange();
    }
    if (range == null) {
      range =
          codec == null
              ? BvRange.builder(BvShape.MAX_NODES, source, compression)
              : BvRange.builder(BvShape.MAX_NODES, source, codec, compression);
      next = source;
    }
    size += degree + source + 1 - next;
    for (; next <= source; next++) {
      if (codec == null) {
        range.add(next == source ? successors : NONE, next == source ? degree : 0);
      } else {
        range.add(next == source ? successors : NONE, next == source ? degree : 0, labels);
      }
    }
    largestId = Math.max(largestId, Math.max(source, successors[degree - 1]));
    arcs += degree;
    degree = 0;
  }

  /** Moves on to a wider codec if this list needs it. */
  private boolean widens() {
    long least = leastLabel;
    long largest = largestLabel;
    for (int i = 0; codec != null && i < degree; i++) {
      leastLabel = Math.min(leastLabel, labels[i]);
      largestLabel = Math.max(largestLabel, labels[i]);
    }
    if (codec == null || (largestLabel == largest && (leastLabel < 0) == (least < 0))) {
      return false;
    }
    String old = codec.spec();
    codec = LabelColumn.widened(given, leastLabel, largestLabel);
    return !codec.spec().equals(old);
  }

  private void endRange() throws IOException {
    if (range != null) {
      out = out == null ? staging.create(name) : out;
      range.build().writeTo(out);
      ranges++;
    }
    range = null;
    size = 0;
  }

  @Override
  public WriterCommitMessage commit() throws IOException {
    endList();
    endRange();
    close();
    return new Piece(name, ranges, arcs, largestId, leastLabel, largestLabel);
  }

  /** The piece goes with the save's directory. */
  @Override
  public void abort() {}

  @Override
  public void close() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      try {
        open.close();
      } finally {
        staging.checkRunning();
      }
    }
  }
}
