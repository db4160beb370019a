package dev.bitloom.graph.compress;

import static dev.bitloom.graph.internal.store.Parts.LABELS;
import static dev.bitloom.graph.internal.store.Parts.LABEL_OFFSETS;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.StagedFile;
import dev.bitloom.graph.internal.format.PropertiesText;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.store.Checksum;
import dev.bitloom.graph.internal.store.GraphStore;
import dev.bitloom.graph.internal.store.Layer;
import dev.bitloom.graph.internal.store.Parts;
import dev.bitloom.graph.internal.store.Replacement;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The labels of a graph that is being written, and their offsets. */
final class LabelOutput {
  private static final String SMALL = "it.unimi.dsi.webgraph.";
  private static final String BIG = "it.unimi.dsi.big.webgraph.";

  private final LabelCodec codec;
  private final StagedFile labelsFile;
  private final StagedFile offsetsFile;
  private final StandardBigEndianWriter labels;
  private final StandardBigEndianWriter offsets;

  LabelOutput(Replacement replacement, LabelCodec codec) throws IOException {
    this.codec = codec;
    this.labelsFile = replacement.stage(LABELS);
    this.offsetsFile = replacement.stage(LABEL_OFFSETS);
    this.labels = new StandardBigEndianWriter(labelsFile.out());
    this.offsets = new StandardBigEndianWriter(offsetsFile.out());
    offsets.writeGamma(0);
  }

  /** Writes the next node's labels. Those of an arc start at {@code starts(arc)} in the values. */
  void add(long node, long[] successors, int degree, long[] values, IntUnaryOperator starts)
      throws IOException {
    write(codec, labels, offsets, node, successors, degree, values, starts);
  }

  /** Appends the labels of a range: bit for bit, unless the graph's have gained a sign. */
  void splice(BvRange.Labels range) {
    // The codec that gamma widens to has the same bits.
    LabelCodec narrow = LabelCodec.gamma(codec.key());
    if (range.spec().equals(codec.spec())
        || (range.spec().equals(narrow.spec())
            && narrow.widenedTo(Long.MAX_VALUE).spec().equals(codec.spec()))) {
      labels.copyBits(new BitReader(BitSource.of(range.values()), Endianness.BIG), range.bits());
      offsets.copyBits(
          new BitReader(BitSource.of(range.lengths()), Endianness.BIG), range.lengthBits());
      return;
    }
    LabelCodec unsigned =
        LabelCodec.parse(range.spec())
            .filter(this::lacksOnlyTheSign)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the range's labels are "
                            + Excerpt.of(range.spec())
                            + ", but the graph's are "
                            + codec.spec()));
    StandardBigEndianReader values = new StandardBigEndianReader(BitSource.of(range.values()));
    StandardBigEndianReader lengths = new StandardBigEndianReader(BitSource.of(range.lengths()));
    for (long end = 0; lengths.position() < range.lengthBits(); ) {
      long first = labels.writtenBits();
      for (end += lengths.readGamma(); values.position() < end; ) {
        codec.write(labels, unsigned.read(values));
      }
      offsets.writeGamma(labels.writtenBits() - first);
    }
  }

  /** A code of one value is left out, as its empty codewords cannot be counted. */
  private boolean lacksOnlyTheSign(LabelCodec other) {
    return Weights.codeOf(other).filter(code -> code.maxValue() > 0).isPresent()
        && Weights.decimals(other, other.fractionDigits().orElseThrow())
            .widenedTo(-1)
            .spec()
            .equals(codec.spec());
  }

  /** Writes a node's labels to one stream, and their length to another. */
  static void write(
      LabelCodec codec,
      StandardBigEndianWriter labels,
      StandardBigEndianWriter offsets,
      long node,
      long[] successors,
      int degree,
      long[] values,
      IntUnaryOperator starts)
      throws IOException {
    long first = labels.writtenBits();
    int arc = 0;
    try {
      for (; arc < degree; arc++) {
        int from = starts.applyAsInt(arc);
        int to = starts.applyAsInt(arc + 1);
        if (codec.isList()) {
          codec.writeLength(labels, to - from);
        } else if (to - from != 1) {
          throw new IllegalArgumentException("it is a list of " + (to - from) + " values");
        }
        for (int i = from; i < to; i++) {
          codec.write(labels, values[i]);
        }
      }
      offsets.writeGamma(labels.writtenBits() - first);
    } catch (IllegalArgumentException e) {
      String which = "the label of the arc from " + node + " to " + successors[arc];
      throw new IllegalArgumentException(
          which + " does not fit " + codec.spec() + ": " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  void addEmpty(long count) throws IOException {
    try {
      // The gamma code of 0 is a single one.
      for (long left = count; left > 0; left -= Long.SIZE) {
        int width = (int) Math.min(Long.SIZE, left);
        offsets.writeBits(-1L >>> (Long.SIZE - width), width);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  StagedFile offsetsFile() {
    return offsetsFile;
  }

  /** Ends both files, and returns the labelled graph's properties. */
  Map<String, String> finish(GraphStore store, CompressionStats stats, String graphChecksum)
      throws IOException {
    Parts.pad(labels);
    Parts.pad(offsets);
    String spec = codec.spec();
    boolean big = stats.nodes() > Integer.MAX_VALUE || spec.startsWith(BIG);
    if (big && spec.startsWith(SMALL) && LabelCodec.parse(spec).isPresent()) {
      spec = BIG + spec.substring(SMALL.length());
    }
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("graphclass", big ? Layer.LABELLED_BIG_CLASS : Layer.LABELLED_CLASS);
    keys.put(Layer.UNDERLYING_KEY, store.underlyingName());
    keys.put(Layer.SPEC_KEY, spec);
    keys.put(
        Layer.LABELS_KEY,
        Integer.toString(Weights.areReal(codec) ? Layer.REAL_LABELS_VERSION : Layer.VERSION));
    keys.put("nodes", Long.toString(stats.nodes()));
    keys.put("arcs", Long.toString(stats.arcs()));
    keys.put(PropertiesText.checksumKey(LABELS), PropertiesText.checksum(labelsFile.checksum()));
    keys.put(
        PropertiesText.checksumKey(LABEL_OFFSETS), PropertiesText.checksum(offsetsFile.checksum()));
    keys.put(Layer.BINDING_KEY, graphChecksum);
    if (Weights.areReal(codec)) {
      keys.put(Layer.SPEC_CHECKSUM_KEY, PropertiesText.checksum(Checksum.of(spec)));
    }
    return keys;
  }
}
