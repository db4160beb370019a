package dev.bitloom.graph.verify;

import dev.bitloom.bits.BitSource;
import dev.bitloom.graph.internal.format.OffsetsReader;
import dev.bitloom.model.Endianness;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a file of offsets, if there is one, in step with a scan of what it indexes. */
final class OffsetCheck {
  private final Optional<BitSource> file;
  private final @Nullable OffsetsReader reader;

  OffsetCheck(Optional<BitSource> file, boolean delta, BitSource indexed) {
    this.file = file;
    this.reader = file.map(present -> new OffsetsReader(present, delta, indexed)).orElse(null);
  }

  /** Checks the next offset: first 0, and then the bit at which each node ends. */
  void expect(long node, long bit) {
    if (reader != null) {
      reader.expect(node, bit);
    }
  }

  /** Fills an array, from an index on, with the next offsets, for the caller to check. */
  void next(long[] offsets, int from) {
    Objects.requireNonNull(reader).next(offsets, from, offsets.length);
  }

  void finish() {
    if (reader != null) {
      Padding.check(file.orElseThrow(), Endianness.BIG, reader.position(), "the last offset");
    }
  }
}
