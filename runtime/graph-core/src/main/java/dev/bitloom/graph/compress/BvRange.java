package dev.bitloom.graph.compress;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.model.Endianness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The compressed records of consecutive nodes, which refer to no node before them. Ranges can be
 * made anywhere and in any order, sent as bytes, and then joined by {@link
 * BvCompressor#add(BvRange)}.
 *
 * <p>A range is immutable and lives in memory, so its records must stay below 2 GiB.
 */
public final class BvRange {
  private final Parts parts;

  /**
   * All that a range is.
   *
   * @param format what {@link BvOptions#format} said
   * @param nodes a bound on the successors: the graph must have at least so many nodes
   * @param lengths each record's length in gamma, as in an offsets file
   */
  @SuppressWarnings("ArrayRecordComponent") // Never shared, compared or changed.
  record Parts(
      String format,
      long nodes,
      long from,
      CompressionStats stats,
      byte[] records,
      byte[] lengths,
      long lengthBits,
      @Nullable Labels labels) {}

  /** The labels of a range's arcs, and the bits that each node's take. */
  @SuppressWarnings("ArrayRecordComponent") // Never shared, compared or changed.
  record Labels(String spec, byte[] values, long bits, byte[] lengths, long lengthBits) {}

  private BvRange(Parts parts) {
    this.parts = parts;
  }

  /** Compresses the nodes from {@code from} up to, but not including, {@code to}. */
  public static BvRange compress(Graph graph, long from, long to, BvOptions options) {
    return compress(graph, from, to, options, (node, list, at, degree) -> {});
  }

  /** Does the same, and shows each list to a watch first. */
  static BvRange compress(Graph graph, long from, long to, BvOptions options, ListScan.Sink watch) {
    Objects.checkFromToIndex(from, to, graph.numNodes());
    Builder builder = builder(graph.numNodes(), from, options);
    ListScan.run(
        graph,
        from,
        to,
        new Pace(),
        (node, list, at, degree) -> {
          watch.accept(node, list, at, degree);
          builder.addChecked(list, at, degree);
        });
    return builder.build();
  }

  /** Starts a range at a given node of a graph with {@code nodes} nodes. */
  public static Builder builder(long nodes, long startingNode, BvOptions options) {
    return new Builder(nodes, startingNode, options, null);
  }

  /** Starts a range with labels, for a {@link LabelledCompressor}. */
  public static Builder builder(
      long nodes, long startingNode, LabelCodec codec, BvOptions options) {
    return new Builder(nodes, startingNode, options, Objects.requireNonNull(codec));
  }

  /**
   * Reads a range that {@link #writeTo} wrote, and no byte after it.
   *
   * @throws dev.bitloom.bits.MalformedDataException if the bytes are cut short or damaged
   */
  public static BvRange readFrom(InputStream in) throws IOException {
    return new BvRange(RangeBytes.read(in));
  }

  /** Writes the range with its options and a checksum. The stream stays open. */
  public void writeTo(OutputStream out) throws IOException {
    RangeBytes.write(parts, out);
  }

  /** Returns the first node. */
  public long from() {
    return parts.from();
  }

  /** Returns the node after the last. */
  public long to() {
    return from() + stats().nodes();
  }

  /** Returns what the range holds and costs. */
  public CompressionStats stats() {
    return parts.stats();
  }

  Parts parts() {
    return parts;
  }

  void copyTo(BitWriter records, BitWriter lengths) {
    records.copyBits(
        new BitReader(BitSource.of(parts.records()), records.endianness()), stats().bits());
    lengths.copyBits(
        new BitReader(BitSource.of(parts.lengths()), Endianness.BIG), parts.lengthBits());
  }

  /** Takes the lists of a range, one node after another. */
  public static final class Builder {
    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private final ByteArrayOutputStream lengths = new ByteArrayOutputStream();
    private final BvOptions options;
    private final RecordStream stream;
    private final long nodes;
    private final long from;
    private long next;
    private long largest = -1;
    private boolean usable = true;
    private final @Nullable Labelling labelling;

    private record Labelling(
        LabelCodec codec, StandardBigEndianWriter values, StandardBigEndianWriter lengths) {
      Labels finish() {
        long bits = values.writtenBits();
        long lengthBits = lengths.writtenBits();
        return new Labels(
            codec.spec(), values.toByteArray(), bits, lengths.toByteArray(), lengthBits);
      }
    }

    private Builder(long nodes, long from, BvOptions options, @Nullable LabelCodec codec) {
      this.labelling =
          codec == null
              ? null
              : new Labelling(codec, new StandardBigEndianWriter(), new StandardBigEndianWriter());
      if (from < 0 || from > ListChecks.checkNodes(nodes)) {
        throw new IllegalArgumentException("no node " + from + " in a graph of " + nodes);
      }
      this.options = options.orDraft();
      this.stream = new RecordStream(this.options, from, records, lengths);
      this.nodes = nodes;
      this.from = from;
      this.next = from;
    }

    /**
     * Adds the next node, whose successors are the first {@code outdegree} of the array.
     *
     * @throws IllegalArgumentException if they are unsorted, repeated or out of range
     */
    public void add(long[] successors, int outdegree) {
      if (labelling != null) {
        throw new IllegalStateException("this range has labels, so give one for each successor");
      }
      ListChecks.check(next, successors, 0, outdegree, nodes);
      addChecked(successors, 0, outdegree);
    }

    /**
     * Adds the next node of a range with labels, with one value as the label of each successor.
     *
     * @throws IllegalArgumentException if a label does not fit the codec; the builder is then of no
     *     use
     */
    public void add(long[] successors, int outdegree, long[] labels) throws IOException {
      if (labelling == null) {
        throw new IllegalStateException("this range has no labels; start it with a codec");
      }
      ListChecks.check(next, successors, 0, outdegree, nodes);
      addChecked(successors, 0, outdegree);
      usable = false;
      LabelOutput.write(
          labelling.codec(),
          labelling.values(),
          labelling.lengths(),
          next - 1,
          successors,
          outdegree,
          labels,
          IntUnaryOperator.identity());
      usable = true;
    }

    void addChecked(long[] successors, int at, int outdegree) {
      checkUsable();
      usable = false;
      stream.add(successors, at, outdegree);
      usable = true;
      next++;
      if (outdegree > 0) {
        largest = Math.max(largest, successors[at + outdegree - 1]);
      }
    }

    /** Returns the range. The builder cannot be used again. */
    public BvRange build() {
      checkUsable();
      usable = false;
      CompressionStats stats = stream.finish();
      long lengthBits = stream.lengths().writtenBits();
      try {
        stream.records().flush();
        stream.lengths().flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new BvRange(
          new Parts(
              options.format(),
              largest + 1,
              from,
              stats,
              records.toByteArray(),
              lengths.toByteArray(),
              lengthBits,
              labelling == null ? null : labelling.finish()));
    }

    private void checkUsable() {
      if (!usable) {
        throw new IllegalStateException("this range has been built, or has failed");
      }
    }
  }
}
