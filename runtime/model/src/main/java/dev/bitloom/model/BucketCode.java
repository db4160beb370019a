package dev.bitloom.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A code that cuts the naturals into consecutive buckets, and writes a bucket's index in a selector
 * code and then the position inside the bucket in minimal binary.
 */
public final class BucketCode implements CodeDefinition {
  /** The most sizes that may be listed. */
  public static final int MAX_SIZES = 320;

  /** The most bucket codes that may be stacked, each the selector of the next. */
  public static final int MAX_DEPTH = 4;

  private final CodeDefinition selector;
  private final List<Long> sizes;
  private final long growth;
  private final long[] distinctStarts;
  private final long[] distinctSizes;
  private final long lastBucket;

  /**
   * Defines a code.
   *
   * @param selector the code of a bucket's index
   * @param sizes the sizes of the first buckets
   * @param growth how many times larger than the one before each later bucket is
   * @throws IllegalArgumentException if a size or the growth is not positive, or past a limit
   */
  public BucketCode(CodeDefinition selector, List<Long> sizes, long growth) {
    check(selector, sizes, growth);
    this.selector = selector;
    this.sizes = withoutImplied(sizes, growth);
    this.growth = growth;

    long[] starts = new long[this.sizes.size() + Long.SIZE];
    long[] extents = new long[starts.length];
    int count = 0;
    long start = 0;
    long size = this.sizes.get(0);
    // A start of 2^63 wraps to a negative number; a size of 0 marks one that overflowed.
    while (size > 0 && start >= 0 && start + (size - 1) >= 0 && count <= selector.maxValue()) {
      starts[count] = start;
      extents[count++] = size;
      start += size;
      if (count < this.sizes.size()) {
        size = this.sizes.get(count);
      } else {
        size = growth == 1 || size > Long.MAX_VALUE / growth ? 0 : size * growth;
      }
    }
    distinctStarts = Arrays.copyOf(starts, count);
    distinctSizes = Arrays.copyOf(extents, count);
    long repeats = 0;
    if (growth == 1 && count == this.sizes.size()) {
      repeats = Long.divideUnsigned(Long.MIN_VALUE - start, extents[count - 1]);
    }
    lastBucket = Math.min(count - 1 + repeats, selector.maxValue());
    if (firstWithCodeword(selector) > lastBucket) {
      throw new IllegalArgumentException("the selector has no codeword for any of the buckets");
    }
  }

  private static long firstWithCodeword(CodeDefinition code) {
    return switch (CodeKind.of(code)) {
      case TABLE -> ((TableCode) code).lengths().stream().takeWhile(length -> length == 0).count();
      case BUCKET -> ((BucketCode) code).start(firstWithCodeword(((BucketCode) code).selector));
      case PRIMITIVE, MINIMAL_BINARY, WIDTH, SIGNED -> 0;
    };
  }

  private static void check(CodeDefinition selector, List<Long> sizes, long growth) {
    if (sizes.isEmpty() || sizes.size() > MAX_SIZES) {
      throw new IllegalArgumentException(
          "a bucket code needs from 1 to " + MAX_SIZES + " sizes, not " + sizes.size());
    }
    long last = -1;
    for (long size : sizes) {
      if (size < 1) {
        throw new IllegalArgumentException("a bucket's size must be at least 1, not " + size);
      }
      last += size;
      if (last < 0) {
        throw new IllegalArgumentException("the sizes add up to more than 2^63");
      }
    }
    if (growth < 1) {
      throw new IllegalArgumentException("growth must be at least 1, not " + growth);
    }
    checkSelector(selector);
  }

  static void checkSelector(CodeDefinition selector) {
    if (selector instanceof SignedCode) {
      throw new IllegalArgumentException("a selector cannot be signed");
    } else if (selector == PrimitiveCode.UINT64) {
      throw new IllegalArgumentException(
          "uint64 holds negative values, so it cannot be a selector; use leb128");
    } else if (depth(selector) >= MAX_DEPTH) {
      throw new IllegalArgumentException(
          "bucket codes may be stacked " + MAX_DEPTH + " deep as selectors, and no deeper");
    }
  }

  /**
   * Returns how many codes with a selector are stacked in a code: 0 for unary, 1 for gamma, 2 for
   * delta.
   */
  public static int depth(CodeDefinition code) {
    return switch (CodeKind.of(code)) {
      case WIDTH -> 1 + depth(((WidthCode) code).selector());
      case BUCKET -> 1 + depth(((BucketCode) code).selector);
      case PRIMITIVE, MINIMAL_BINARY, TABLE, SIGNED -> 0;
    };
  }

  private static List<Long> withoutImplied(List<Long> sizes, long growth) {
    List<Long> kept = new ArrayList<>(sizes);
    for (int last = kept.size() - 1; last > 0; last--) {
      long size = kept.get(last);
      if (size % growth != 0 || size / growth != kept.get(last - 1)) {
        break;
      }
      kept.remove(last);
    }
    return List.copyOf(kept);
  }

  /** Returns the code of a bucket's index. */
  public CodeDefinition selector() {
    return selector;
  }

  /** Returns the first buckets' sizes, without those at the end that the growth implies. */
  public List<Long> sizes() {
    return sizes;
  }

  /** Returns how many times larger than the one before each later bucket is. */
  public long growth() {
    return growth;
  }

  /** Returns the index of the last bucket. */
  public long lastBucket() {
    return lastBucket;
  }

  /** Returns how many buckets there are before they either end or repeat one size. */
  public int distinctBuckets() {
    return distinctStarts.length;
  }

  /** Returns the first value of a bucket from 0 to {@link #lastBucket()}. */
  public long start(long bucket) {
    int distinct = distinct(bucket);
    return distinctStarts[distinct] + (bucket - distinct) * distinctSizes[distinct];
  }

  /** Returns the size of a bucket from 0 to {@link #lastBucket()}. */
  public long size(long bucket) {
    return distinctSizes[distinct(bucket)];
  }

  private int distinct(long bucket) {
    return (int) Math.min(bucket, distinctStarts.length - 1);
  }

  /** Returns the bucket that holds a value from 0 to {@link #maxValue()}. */
  public long bucketOf(long value) {
    int found = Arrays.binarySearch(distinctStarts, value);
    int distinct = found >= 0 ? found : -found - 2;
    if (distinct < distinctStarts.length - 1) {
      return distinct;
    }
    return distinct + (value - distinctStarts[distinct]) / distinctSizes[distinct];
  }

  @Override
  public long maxValue() {
    return start(lastBucket) + (size(lastBucket) - 1);
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof BucketCode that
            && growth == that.growth
            && sizes.equals(that.sizes)
            && selector.equals(that.selector));
  }

  @Override
  public int hashCode() {
    return Objects.hash(selector, sizes, growth);
  }

  @Override
  public String toString() {
    return BuiltInCodes.nameOf(this).orElseGet(this::spelledOut);
  }

  private String spelledOut() {
    String listed = sizes.stream().map(String::valueOf).collect(Collectors.joining(","));
    return "buckets(" + selector + ",[" + listed + "]," + growth + ")";
  }
}
