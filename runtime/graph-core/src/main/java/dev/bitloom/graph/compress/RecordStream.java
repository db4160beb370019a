package dev.bitloom.graph.compress;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.RecordFields;
import dev.bitloom.codecs.StandardBigEndianWriter;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The records of consecutive nodes, and their lengths, on their way to two streams. */
final class RecordStream {
  private final BvOptions options;
  private final BvEncoder encoder;
  private final StandardBigEndianWriter lengths;
  private final Tally tally = new Tally();
  private @Nullable ReferenceChooser chooser;
  private long next;

  RecordStream(BvOptions options, long first, OutputStream records, OutputStream lengths) {
    this.options = options;
    this.encoder = options.newEncoder(records);
    this.lengths = new StandardBigEndianWriter(lengths);
    this.next = first;
  }

  /** Takes the next node's list, which has been checked. */
  void add(long[] successors, int from, int degree) {
    if (chooser == null) {
      chooser = ReferenceChooser.of(options, encoder, next, this::write);
    }
    chooser.add(next++, successors, from, degree);
  }

  /** Appends a range bit for bit. Lists added after it refer to none before them. */
  void splice(BvRange range) {
    endChoices();
    range.copyTo(records(), lengths);
    tally.add(range.stats().tally());
    next = range.to();
  }

  /** Writes what is held back, and returns the statistics. The writers are not flushed. */
  CompressionStats finish() {
    endChoices();
    tally.addBits(encoder);
    return new CompressionStats(tally);
  }

  /** Returns how many arcs have been written. */
  long arcs() {
    return tally.counts[Tally.ARCS];
  }

  BitWriter records() {
    return encoder.writer();
  }

  StandardBigEndianWriter lengths() {
    return lengths;
  }

  /** Writes any lists that are held back. Later ones will refer to none before this point. */
  void endChoices() {
    if (chooser != null) {
      chooser.finish();
      chooser = null;
    }
  }

  private void write(long node, long[] list, RecordFields fields, int chain) {
    long start = records().writtenBits();
    try {
      encoder.write(fields);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "node " + node + " does not fit the chosen codes: " + e.getMessage(), e);
    }
    lengths.writeGamma(records().writtenBits() - start);
    tally.add(node, list, fields, chain);
  }
}
