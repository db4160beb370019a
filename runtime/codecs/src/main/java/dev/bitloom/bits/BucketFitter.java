package dev.bitloom.bits;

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

  /** A bucket with more than one in so many values is halved even if its halves are alike. */
  private static final int FINEST_SHARE = 16;

  private static final double LOG_TWO = StrictMath.log(2);

  private final long[] starts;

  /** How many values lie before each cell, and then in all. */
  private final long[] before;

  private final int mostHalvings;
  private final List<Long> sizes = new ArrayList<>();
  private double bucketPrice;

  /** Takes cells in order, which are single values if they are exact. */
  BucketFitter(List<Histogram.Cell> cells, boolean exact) {
    starts = cells.stream().mapToLong(Histogram.Cell::start).toArray();
    before = new long[starts.length + 1];
    for (int i = 0; i < starts.length; i++) {
      before[i + 1] = before[i] + cells.get(i).count();
    }
    mostHalvings = exact ? Long.SIZE : Histogram.PRECISION;
  }

  /** Returns how many values there are in a stretch that starts and ends between cells. */
  private long count(long start, long size) {
    return upTo(start + (size - 1)) - upTo(start - 1);
  }

  private long upTo(long value) {
    return before[cellAfter(value, 0, starts.length)];
  }

  /** Returns the first of some cells that starts after a value, or their end. */
  private int cellAfter(long value, int from, int to) {
    int found = Arrays.binarySearch(starts, from, to, value);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private void cut() {
    sizes.clear();
    int from = 0;
    for (long size = 1; size > 0 && (from < starts.length || size == 1); size <<= 1) {
      int to = cellAfter(2 * (size - 1), from, starts.length);
      split(size - 1, size, mostHalvings, from, to);
      from = to;
    }
    if (from < starts.length) {
      // The gamma code's buckets end one short of the largest long.
      sizes.add(1L);
    }
  }

  BucketCode fit() {
    // A bucket must save more than it takes to write down.
    bucketPrice = Math.max(64, before[starts.length] / 4096.0);
    do {
      cut();
      bucketPrice *= 2;
    } while (sizes.size() > MAX_BUCKETS);
    long growth = 1L << TAIL_GROWTH_BITS;
    int buckets = new BucketCode(PrimitiveCode.UNARY, sizes, growth).distinctBuckets();
    long[] weights = new long[buckets];
    long start = 0;
    for (int i = 0; i < sizes.size(); start += sizes.get(i++)) {
      weights[i] = count(start, sizes.get(i));
    }
    return new BucketCode(new TableCode(limitedHuffman(weights)), sizes, growth);
  }

  /** Adds the best buckets for a stretch and its cells, and returns the bits that they save. */
  private double split(long start, long size, int halvings, int from, int to) {
    int kept = sizes.size();
    double all = (double) (before[to] - before[from]);
    // No cut saves more than all the bits that tell the values of the stretch apart.
    if (halvings > 0 && all * Long.numberOfTrailingZeros(size) > bucketPrice) {
      int middle = cellAfter(start + (size / 2 - 1), from, to);
      double low = (double) (before[middle] - before[from]);
      double saved = all - information(low, all) - information(all - low, all) - bucketPrice;
      saved += split(start, size / 2, halvings - 1, from, middle);
      saved += split(start + size / 2, size / 2, halvings - 1, middle, to);
      // Codewords have whole bits, and the smaller the buckets, the less that wastes.
      if (saved > 0 || (all * FINEST_SHARE > before[starts.length] && all > 8 * bucketPrice)) {
        return Math.max(0, saved);
      }
      sizes.subList(kept, sizes.size()).clear();
    }
    sizes.add(size);
    return 0;
  }

  private static double information(double count, double all) {
    return count == 0 ? 0 : count * StrictMath.log(all / count) / LOG_TWO;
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
