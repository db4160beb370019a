package dev.bitloom.graph.sort;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.ArcStream;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Arcs that wait on disk, since only all their weights together tell which codec holds them. */
final class WeightedArcs implements Closeable {

  /** Within this many places of the point, a number is well inside the range of doubles. */
  private static final int SAFE_PLACES = 300;

  private final Spool waiting;
  private final Progress progress;
  private long count;
  private int fractionDigits;
  private int wholeDigits = -SAFE_PLACES;
  private double total;
  private boolean warned;

  WeightedArcs(Path directory, Progress progress) throws IOException {
    this.waiting = new Spool(directory);
    this.progress = progress;
  }

  void add(long source, long target, BigDecimal weight) {
    BigDecimal number = weight.stripTrailingZeros();
    if (Math.abs((long) number.precision() - number.scale()) > SAFE_PLACES
        && (Double.isInfinite(number.doubleValue()) || number.doubleValue() == 0)) {
      throw new IllegalArgumentException(
          "the weight " + weight + " is outside the range of doubles");
    } else if (number.precision() > Weights.MAX_DIGITS) {
      // A double that was printed with all its digits, such as 0.1's, becomes short again.
      warnIfRounded(number);
      number = BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros();
    }
    if (number.signum() != 0) {
      int places = number.precision() - number.scale();
      fractionDigits = Math.max(fractionDigits, number.scale());
      wholeDigits = Math.max(wholeDigits, places);
      total += Math.pow(10, places);
    }
    waiting.add(source).add(target).add(number);
    count++;
  }

  private void warnIfRounded(BigDecimal number) {
    if (!warned && !Weights.isDouble(number)) {
      warned = true;
      progress.warn(
          "the weight "
              + number
              + " is rounded to a double, and so may others be; weights stay exact only if 18 digits hold them all, with the point in one place");
    }
  }

  /** Returns a relative of a codec whose numbers are of the kind that the weights need. */
  LabelCodec codec(LabelCodec given) {
    int digits = Math.max(fractionDigits, given.fractionDigits().orElse(0));
    boolean fits =
        digits + Math.max(0, wholeDigits) <= Weights.MAX_DIGITS
            && Weights.staysDecimal(digits, () -> total);
    return fits && !Weights.areDoubles(given)
        ? Weights.decimals(given, digits)
        : LabelCodec.doubles(given.key());
  }

  /** Returns the arcs in the order in which they came, with labels of that codec. */
  ArcStream stream(LabelCodec codec) throws IOException {
    LongSupplier in = waiting.read();
    progress.start("sorting", "arcs", count);
    Pace pace = new Pace(progress::advance);
    return new ArcStream() {
      private long left = count;

      @Override
      public boolean next() {
        if (left == 0) {
          pace.flush();
          return false;
        }
        left--;
        pace.step();
        source = in.getAsLong();
        target = in.getAsLong();
        BigDecimal weight = Spool.decimal(in);
        // Fractions of up to 17 digits are nearly always printed doubles, and the test is slow.
        if (Weights.areDoubles(codec)
            && (weight.scale() <= 0 || weight.precision() == Weights.MAX_DIGITS)) {
          warnIfRounded(weight);
        }
        label = Weights.label(codec, weight);
        return true;
      }
    };
  }

  @Override
  public void close() throws IOException {
    waiting.close();
  }
}
