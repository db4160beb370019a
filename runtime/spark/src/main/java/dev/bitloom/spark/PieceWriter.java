package dev.bitloom.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.BvRange;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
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
  private long largestLabel;

  /** What a task has written: a file of this many ranges, or none. */
  @DefaultSerializer(JavaSerializer.class) // Kryo cannot fill in a record.
  record Piece(String file, long ranges, long arcs, long largestId, long largestLabel)
      implements WriterCommitMessage {}

  PieceWriter(WriteOptions options, Staging staging, boolean labelled) {
    this.staging = staging;
    this.compression = options.compression();
    this.merge = options.merge();
    this.codec = labelled ? options.codec() : null;
  }

  @Override
  public void write(InternalRow row) throws IOException {
    long from = Columns.natural(row, 0, View.SOURCE, BvShape.MAX_NODES);
    long to = Columns.natural(row, 1, View.TARGET, BvShape.MAX_NODES);
    long label = codec == null ? 0 : Columns.natural(row, 2, View.LABEL, Long.MAX_VALUE);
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
    if (merge != LabelMerge.SUM) {
      return merge == LabelMerge.MIN ? Math.min(one, other) : Math.max(one, other);
    } else if (one >= Long.MAX_VALUE - other) {
      throw new IllegalArgumentException(
          "the column label adds up past the limit of 2^63 - 2 for the arc from "
              + source
              + " to "
              + target);
    }
    return one + other;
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

  /**
   * Moves on to the wider codec if this list needs it. Only gamma widens, as only it keeps its
   * bits.
   */
  private boolean widens() {
    long before = largestLabel;
    for (int i = 0; codec != null && i < degree; i++) {
      largestLabel = Math.max(largestLabel, labels[i]);
    }
    LabelCodec old = codec;
    codec = old == null || largestLabel == before ? old : widened(old, largestLabel);
    return old != null
        && codec != null
        && largestLabel != before
        && !codec.spec().equals(old.spec());
  }

  static LabelCodec widened(LabelCodec codec, long largest) {
    return codec.spec().equals(LabelCodec.gamma(codec.key()).spec())
        ? codec.widenedTo(largest)
        : codec;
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
    return new Piece(name, ranges, arcs, largestId, largestLabel);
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
