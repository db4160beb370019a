package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.DeltaBigEndianReader;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.model.Endianness;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a file of offsets, if there is one, in step with a scan of what it indexes. */
final class OffsetCheck {
  private final boolean delta;
  private final BitSource indexed;
  private final BitSource source;
  private final @Nullable DeltaBigEndianReader reader;
  private long offset;

  OffsetCheck(Optional<BitSource> offsets, boolean delta, BitSource indexed) {
    this.delta = delta;
    this.indexed = indexed;
    this.source = offsets.orElseGet(() -> BitSource.of(new byte[0]));
    this.reader = offsets.isPresent() ? new DeltaBigEndianReader(source) : null;
  }

  /** Checks the next offset: first 0, and then the bit at which each node ends. */
  void expect(long node, long bit) {
    if (reader == null) {
      return;
    }
    long start = reader.position();
    long gap = gap(node);
    if (gap != bit - offset) {
      throw mismatch(
          node, start, "the offsets count " + gap + " bits where the data has " + (bit - offset));
    }
    offset = bit;
  }

  /** Fills an array, from an index on, with the next offsets, for the caller to check. */
  void next(long[] offsets, int from) {
    DeltaBigEndianReader in = Objects.requireNonNull(reader);
    if (delta) {
      in.readDelta(offsets, from, offsets.length - from);
    } else {
      in.readGamma(offsets, from, offsets.length - from);
    }
    offset = accumulate(offsets, from, offset);
  }

  private static long accumulate(long[] gaps, int from, long start) {
    long sum = start;
    for (int i = from; i < gaps.length; i++) {
      sum += gaps[i];
      gaps[i] = sum;
    }
    return sum;
  }

  private long gap(long node) {
    DeltaBigEndianReader in = Objects.requireNonNull(reader);
    long start = in.position();
    try {
      return delta ? in.readDelta() : in.readGamma();
    } catch (MalformedDataException e) {
      throw mismatch(node, start, "the offsets end here, or are no codeword");
    }
  }

  void finish() {
    if (reader != null) {
      Padding.check(source, Endianness.BIG, reader.position(), "the last offset");
    }
  }

  private MalformedDataException mismatch(long node, long bit, String problem) {
    return Message.malformedAt(
            source.name(),
            bit,
            problem
                + "; either "
                + indexed.name()
                + " is damaged, or these are not its offsets, which ",
            Remedy.REINDEX,
            " rebuilds")
        .atNode(node);
  }
}
