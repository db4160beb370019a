package dev.bitloom.graph.compress;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.TableCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Fits Huffman-coded buckets to a histogram. It starts from the gamma code's buckets, and halves
 * those whose halves are unequally full. Sizes stay powers of two, which decode fastest.
 */
final class BucketFitter {
  private static final int MAX_BUCKETS = 96;

  /** What a generated decoder resolves with one lookup. */
  private static final int MAX_SELECTOR_LENGTH = 12;

  /** Past the values seen, buckets grow so fast that a few of them cover any graph. */
  private static final int TAIL_GROWTH_BITS = 8;

  private final Histogram histogram;
  private final double bucketPrice;
  private final List<Long> sizes = new ArrayList<>();

  private BucketFitter(Histogram histogram, double bucketPrice) {
    this.histogram = histogram;
    this.bucketPrice = bucketPrice;
    long left = histogram.total();
    for (long size = 1; left > 0 || size == 1; size <<= 1) {
      left -= histogram.count(size - 1, size);
      split(size - 1, size, Histogram.PRECISION);
    }
  }

  static BucketCode fit(Histogram histogram) {
    // A bucket must save more than it takes to write down.
    double price = Math.max(64, histogram.total() / 4096.0);
    List<Long> sizes;
    do {
      sizes = new BucketFitter(histogram, price).sizes;
      price *= 2;
    } while (sizes.size() > MAX_BUCKETS);
    long growth = 1L << TAIL_GROWTH_BITS;
    int buckets = new BucketCode(PrimitiveCode.UNARY, sizes, growth).distinctBuckets();
    long[] weights = new long[buckets];
    long start = 0;
    for (int i = 0; i < sizes.size(); start += sizes.get(i++)) {
      weights[i] = histogram.count(start, sizes.get(i));
    }
    return new BucketCode(new TableCode(limitedHuffman(weights)), sizes, growth);
  }

  /** Adds the best buckets for a stretch of values, and returns the bits that they save. */
  private double split(long start, long size, int halvings) {
    int before = sizes.size();
    double all = (double) histogram.count(start, size);
    if (size > 1 && halvings > 0 && all > 0) {
      double low = (double) histogram.count(start, size / 2);
      double saved = all - information(low, all) - information(all - low, all) - bucketPrice;
      saved += split(start, size / 2, halvings - 1);
      saved += split(start + size / 2, size / 2, halvings - 1);
      if (saved > 0) {
        return saved;
      }
      sizes.subList(before, sizes.size()).clear();
    }
    sizes.add(size);
    return 0;
  }

  private static double information(double count, double all) {
    return count == 0 ? 0 : count * StrictMath.log(all / count) / StrictMath.log(2);
  }

  /** Some codewords' bits, bought together. */
  private record Parcel(long weight, List<Integer> symbols) {}

  /** Returns the best codeword lengths within the limit, by Larmore and Hirschberg's method. */
  private static List<Integer> limitedHuffman(long[] weights) {
    List<Parcel> parcels = new ArrayList<>();
    for (int level = 0; level < MAX_SELECTOR_LENGTH; level++) {
      List<Parcel> merged = new ArrayList<>();
      for (int symbol = 0; symbol < weights.length; symbol++) {
        merged.add(new Parcel(weights[symbol], List.of(symbol)));
      }
      for (int i = 0; i + 1 < parcels.size(); i += 2) {
        List<Integer> symbols = new ArrayList<>(parcels.get(i).symbols());
        symbols.addAll(parcels.get(i + 1).symbols());
        merged.add(new Parcel(parcels.get(i).weight() + parcels.get(i + 1).weight(), symbols));
      }
      merged.sort(Comparator.comparingLong(Parcel::weight));
      parcels = merged;
    }
    int[] lengths = new int[weights.length];
    parcels.subList(0, 2 * weights.length - 2).stream()
        .flatMap(parcel -> parcel.symbols().stream())
        .forEach(symbol -> lengths[symbol]++);
    return Arrays.stream(lengths).boxed().toList();
  }
}
