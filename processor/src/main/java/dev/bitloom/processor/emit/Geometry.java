package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;

import com.palantir.javapoet.TypeName;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.MinimalBinaryCode;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** How to get from a bucket's index to its bounds and back: a closed form where there is one. */
sealed interface Geometry {
  static Geometry of(BucketCode code) {
    List<Long> sizes = code.sizes();
    long first = sizes.get(0);
    if (sizes.size() == 1 && code.growth() == 1) {
      return new Uniform(first);
    } else if (sizes.size() == 1 && Long.bitCount(code.growth()) == 1) {
      return new Geometric(first, code.growth());
    } else if (sizes.equals(List.of(first, first)) && code.growth() == 2) {
      return new Doubling(first);
    }
    return new Listed(code);
  }

  /**
   * Returns a bucket. A {@code long} index may be garbage; an {@code int} one is small and not
   * negative. No index may throw or give a negative width.
   */
  Bucket bucket(Body body, Expr index);

  /** Returns the bucket of a value from 0 to {@link #largestIndexed}. */
  Expr index(Body body, Expr value);

  /** Returns the largest value for which {@link #index} does not overflow. */
  default long largestIndexed() {
    return Long.MAX_VALUE;
  }

  /** Tells whether widths grow with the index, so that one past the last never fits in a word. */
  default boolean widens() {
    return false;
  }

  /** Returns an index that is not negative, and not past a bound, as an {@code int}. */
  static Expr clamped(Body body, Expr index, long bound) {
    return body.let("index", (index.wide() ? index.and(Long.MAX_VALUE) : index).min(bound).toInt());
  }

  /** Buckets of one size, as in the Golomb codes. */
  record Uniform(long size) implements Geometry {
    @Override
    public Bucket bucket(Body body, Expr index) {
      return Bucket.fixed(body, index.toLong().times(size), size);
    }

    @Override
    public Expr index(Body body, Expr value) {
      return value.dividedBy(size);
    }
  }

  /** Buckets that grow by a power of two from the first on, as in the gamma and zeta codes. */
  record Geometric(long first, long growth) implements Geometry {
    private int step() {
      return MinimalBinaryCode.width(growth);
    }

    private boolean divides() {
      return first % (growth - 1) == 0;
    }

    @Override
    public Bucket bucket(Body body, Expr index) {
      Expr small = index.wide() ? clamped(body, index, Long.SIZE) : index;
      Expr shift = body.let("shift", small.times(step()));
      // Bucket i starts at first * (growth^i - 1) / (growth - 1).
      Expr start;
      if (divides()) {
        Expr unit = ofLong(first / (growth - 1));
        start = unit.shiftLeft(shift).minus(unit);
      } else {
        long everyStep = 0;
        for (int bit = 0; bit < Long.SIZE - 1; bit += step()) {
          everyStep |= 1L << bit;
        }
        start = ofLong(-1).shiftLeft(shift).not().and(everyStep).times(first);
      }
      return Bucket.scaled(body, start, first, shift);
    }

    @Override
    public Expr index(Body body, Expr value) {
      Expr units =
          divides()
              ? value.dividedBy(first / (growth - 1))
              : value.times(growth - 1).dividedBy(first);
      return units.plus(1).log2().dividedBy(step());
    }

    @Override
    public long largestIndexed() {
      return (Long.MAX_VALUE - 1) / (divides() ? 1 : growth);
    }

    @Override
    public boolean widens() {
      return true;
    }
  }

  /** Two buckets of one size, and then each as large as all before it, as in shifted gamma. */
  record Doubling(long first) implements Geometry {
    @Override
    public Bucket bucket(Body body, Expr index) {
      Expr small = index.wide() ? clamped(body, index, Long.SIZE) : index;
      Expr start = ofLong(1).shiftLeft(small).shiftRight(ofInt(1)).times(first);
      return Bucket.scaled(body, start, first, body.let("shift", small.plus(-1).max(0)));
    }

    @Override
    public Expr index(Body body, Expr value) {
      return value.dividedBy(first).times(2).plus(1).log2();
    }

    @Override
    public boolean widens() {
      return true;
    }
  }

  /** Any other buckets: their bounds are looked up. */
  record Listed(BucketCode code) implements Geometry {
    private int last() {
      return code.distinctBuckets() - 1;
    }

    private boolean repeats() {
      return code.lastBucket() > last();
    }

    private String table(Body body, String prefix, String builder) {
      return body.scope().table(prefix, TypeName.LONG, builder, code, "");
    }

    @Override
    public Bucket bucket(Body body, Expr index) {
      Expr row = clamped(body, index, last());
      Expr start = Expr.longTerm(table(body, "STARTS", "bucketStarts") + "[" + row + "]");
      if (repeats()) {
        start = start.plus(index.toLong().minus(row).times(code.size(last())));
      }
      Expr width = Expr.longTerm(table(body, "WIDTHS", "bucketWidths") + "[" + row + "]").toInt();
      Optional<Expr> shortCount = Optional.empty();
      if (sizes().anyMatch(size -> Long.bitCount(size) != 1)) {
        String counts = table(body, "SHORTS", "bucketShortCounts");
        shortCount = Optional.of(body.let("shortCount", Expr.longTerm(counts + "[" + row + "]")));
      }
      return new Bucket(
          start, body.let("width", width), shortCount, sizes().anyMatch(size -> size == 1));
    }

    private LongStream sizes() {
      return LongStream.rangeClosed(0, last()).map(code::size);
    }

    @Override
    public Expr index(Body body, Expr value) {
      String starts = table(body, "STARTS", "bucketStarts");
      Expr row = Expr.intTerm("#LookupTables.find(" + starts + ", " + value + ")");
      return repeats()
          ? row.plus(value.plus(-code.start(last())).max(0).dividedBy(code.size(last())))
          : row;
    }
  }
}
