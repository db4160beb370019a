package dev.bitloom.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A code that writes the index of the first width that holds a value in a selector code, and then
 * the value itself in a field of that width.
 */
public final class WidthCode implements CodeDefinition {
  private final CodeDefinition selector;
  private final int[] widths;

  /**
   * Defines a code.
   *
   * @throws IllegalArgumentException unless the widths increase, lie from 0 to 64, and each has a
   *     codeword in the selector
   */
  public WidthCode(CodeDefinition selector, List<Integer> widths) {
    BucketCode.checkSelector(selector);
    this.selector = selector;
    this.widths = widths.stream().mapToInt(Integer::intValue).toArray();
    if (widths.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one width");
    }
    for (int i = 0; i < this.widths.length; i++) {
      if (width(i) < 0 || width(i) > Long.SIZE) {
        throw new IllegalArgumentException("a width must be from 0 to 64, not " + width(i));
      } else if (i > 0 && width(i) <= width(i - 1)) {
        throw new IllegalArgumentException(
            "the widths must increase, but " + width(i) + " follows " + width(i - 1));
      } else if (i > selector.maxValue()
          || CodewordLengths.of(selector, i) >= CodewordLengths.NONE) {
        throw new IllegalArgumentException(
            "the selector has no codeword for " + i + ", the index of the width " + width(i));
      }
    }
  }

  /** Returns the code of a width's index. */
  public CodeDefinition selector() {
    return selector;
  }

  /** Returns the widths. */
  public List<Integer> widths() {
    return Arrays.stream(widths).boxed().toList();
  }

  /** Returns how many widths there are. */
  public int count() {
    return widths.length;
  }

  /** Returns one width. */
  public int width(int index) {
    return widths[index];
  }

  /** Returns the index of the first width that holds a value from 0 to {@link #maxValue()}. */
  public int indexOf(long value) {
    int found = Arrays.binarySearch(widths, Long.SIZE - Long.numberOfLeadingZeros(value));
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public long maxValue() {
    return ~(-1L << Math.min(widths[widths.length - 1], Long.SIZE - 1));
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
  public boolean equals(@Nullable Object other) {
    return other instanceof WidthCode that
        && selector.equals(that.selector)
        && Arrays.equals(widths, that.widths);
  }

  @Override
  public int hashCode() {
    return 31 * selector.hashCode() + Arrays.hashCode(widths);
  }

  @Override
  public String toString() {
    if (equals(BuiltInCodes.bits(widths[0]))) {
      return "bits(" + widths[0] + ")";
    }
    return widths().stream()
        .map(String::valueOf)
        .collect(Collectors.joining(",", "widths(" + selector + ",[", "])"));
  }
}
