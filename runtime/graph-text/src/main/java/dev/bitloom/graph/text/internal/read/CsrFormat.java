package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.WeightColumn;
import dev.bitloom.graph.text.internal.lines.Words;
import dev.bitloom.graph.text.internal.write.CsrWriter;
import dev.bitloom.model.BuiltInCodes;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Compressed sparse rows: a header, where each list starts, the targets, any labels, and a
 * checksum.
 */
final class CsrFormat implements Format {
  @Override
  public String title() {
    return "a CSR file";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.BINARY, Trait.WEIGHTS);
  }

  @Override
  public Optional<String> extension() {
    return Optional.of(".csr");
  }

  @Override
  public Evidence evidence(Input input) throws IOException {
    return input.startsWith(CsrWriter.MAGIC.getBytes(US_ASCII)) ? Evidence.CERTAIN : Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    if (evidence(input) == Evidence.NONE) {
      throw new MalformedDataException(
          input.name, "a CSR file starts with the letters BLCSR, and this does not");
    }
    try (Spool degrees = new Spool(intake.budget.directory());
        Spool waiting = new Spool(intake.budget.directory())) {
      new Reader(input, intake).read(degrees, waiting);
    }
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of((graph, out, threads, progress) -> CsrWriter.write(graph, out, progress));
  }

  /** Reads in one pass, so one array waits on disk for the next. */
  private static final class Reader {
    private final Words words;
    private final Position position;
    private final Intake intake;

    /** What kind of number a label is, unless it is a whole one from 0 up. */
    private @Nullable LabelCodec real;

    Reader(Input input, Intake intake) {
      this.words = new Words(input.bytes());
      this.position = new Position(input.name, "word");
      this.intake = intake;
    }

    void read(Spool degrees, Spool waiting) throws IOException {
      next();
      boolean labelled = readKind();
      long nodes = next(0, BvShape.MAX_NODES, "number of nodes");
      long arcs = next(0, Long.MAX_VALUE - 1, "number of arcs");
      intake.node(nodes - 1, position);
      long start = next(0, 0, "first offset");
      for (long node = 0; node < nodes; node++) {
        long end = next(start, arcs, "offset");
        degrees.add(end - start);
        start = end;
      }
      if (start != arcs) {
        throw position.error(
            "the lists hold " + start + " arcs, not " + arcs + "; the file is damaged");
      }
      LongSupplier targets = null;
      if (intake.settings.weighted) {
        for (long arc = 0; arc < arcs; arc++) {
          waiting.add(next(0, nodes - 1, "target"));
        }
        targets = waiting.read();
      }
      LongSupplier degree = degrees.read();
      for (long node = 0; node < nodes; node++) {
        for (long left = degree.getAsLong(); left > 0; left--) {
          if (targets == null) {
            intake.arc(node, next(0, nodes - 1, "target"), BigDecimal.ONE, position);
          } else {
            intake.arc(node, targets.getAsLong(), weight(), position);
          }
        }
      }
      for (long arc = 0; labelled && targets == null && arc < arcs; arc++) {
        next();
      }
      if (words.checksum() != next() || words.has(1)) {
        throw position.error("the checksum is wrong, or more follows it; the file is damaged");
      }
    }

    /** Reads the version, and tells whether there are labels. */
    private boolean readKind() throws IOException {
      long kind = next();
      int labels = (int) (kind >> Integer.SIZE);
      boolean isReal =
          (int) kind == CsrWriter.REAL_VERSION
              && labels >= CsrWriter.DOUBLES
              && labels <= Weights.MAX_DIGITS;
      boolean labelled = isReal || labels != 0;
      if (isReal) {
        real =
            labels == CsrWriter.DOUBLES
                ? LabelCodec.doubles("weight")
                : LabelCodec.decimals("weight", labels, BuiltInCodes.GAMMA);
      }
      if (!isReal && (kind & ~(1L << Integer.SIZE)) != CsrWriter.VERSION) {
        throw position.error("this is not version 1 or 2 of CSR; a newer Bitloom may read it");
      } else if (intake.settings.weighted && !labelled) {
        throw position.error(
            "this CSR file has no labels, so leave out ", Remedy.WEIGHTS.with("COLUMN"));
      } else if (labelled && !intake.settings.weighted) {
        intake.noteWeightsLeftOut(position.name);
      }
      return labelled;
    }

    private BigDecimal weight() throws IOException {
      if (real == null) {
        return BigDecimal.valueOf(next(0, WeightColumn.MAX_WHOLE, "label"));
      }
      long label = next();
      if (!Double.isFinite(real.toWeight(label))) {
        throw position.error("the label is not a finite number; the file is damaged");
      }
      return Weights.number(real, label);
    }

    private long next() throws IOException {
      position.number++;
      if (!words.has(Long.BYTES)) {
        throw position.error("the file ends before its arrays do; it is truncated");
      }
      return words.next(Long.BYTES);
    }

    private long next(long least, long most, String what) throws IOException {
      long value = next();
      if (value < least || value > most) {
        throw position.error(
            "the "
                + what
                + " "
                + value
                + " is not from "
                + least
                + " to "
                + most
                + "; the file is damaged");
      }
      return value;
    }
  }
}
