package dev.bitloom.model;

import java.util.Arrays;

/** How long the codewords of a definition are. */
public final class CodewordLengths {
  /** The least length that {@link #of} gives for a value that has no codeword. */
  public static final long NONE = 1L << 40;

  /** The first value of each length in the Fibonacci code, from 2 bits on. */
  private static final long[] FIBONACCI_STARTS = new long[91];

  static {
    FIBONACCI_STARTS[1] = 1;
    for (int i = 2; i < FIBONACCI_STARTS.length; i++) {
      FIBONACCI_STARTS[i] = FIBONACCI_STARTS[i - 1] + FIBONACCI_STARTS[i - 2] + 1;
    }
  }

  private CodewordLengths() {}

  /**
   * Returns the bits that a value in the code's range takes. A result of 2<sup>31</sup> or more
   * only says that the codeword is at least that long.
   */
  public static long of(CodeDefinition code, long value) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> inBuckets((BucketCode) code, value);
      case TABLE -> {
        int length = ((TableCode) code).length((int) value);
        yield length == 0 ? NONE : length;
      }
      case WIDTH -> {
        WidthCode widths = (WidthCode) code;
        int index = widths.indexOf(value);
        yield of(widths.selector(), index) + widths.width(index);
      }
      case SIGNED -> of(((SignedCode) code).natural(), ((SignedCode) code).toNatural(value));
      case MINIMAL_BINARY -> MinimalBinaryCode.length(value, ((MinimalBinaryCode) code).bound());
      case PRIMITIVE -> primitive((PrimitiveCode) code, value);
    };
  }

  private static long inBuckets(BucketCode code, long value) {
    long bucket = code.bucketOf(value);
    return of(code.selector(), bucket)
        + MinimalBinaryCode.length(value - code.start(bucket), code.size(bucket));
  }

  private static long primitive(PrimitiveCode code, long value) {
    return switch (code) {
      case UNARY, UNARY_ONES -> Math.min(value, Integer.MAX_VALUE) + 1;
      case NIBBLE -> 4L * (log2(value | 1) / 3 + 1);
      case VBYTE_LE, VBYTE_BE -> vbyte(value);
      case OMEGA -> omega(value + 1);
      case LEB128, VLQ, UINT64 -> 8L * (log2(value | 1) / 7 + 1);
      case FIBONACCI -> fibonacci(value);
    };
  }

  private static int fibonacci(long value) {
    int found = Arrays.binarySearch(FIBONACCI_STARTS, value);
    return found >= 0 ? found + 2 : -found;
  }

  private static int vbyte(long value) {
    int length = Byte.SIZE;
    for (long rest = value >>> 7; rest != 0; rest = (rest - 1) >>> 7) {
      length += Byte.SIZE;
    }
    return length;
  }

  private static int omega(long unsigned) {
    int length = 1;
    for (long n = unsigned; n != 1; n = log2(n)) {
      length += log2(n) + 1;
    }
    return length;
  }

  private static int log2(long unsigned) {
    return 63 - Long.numberOfLeadingZeros(unsigned);
  }
}
