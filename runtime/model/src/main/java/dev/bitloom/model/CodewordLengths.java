package dev.bitloom.model;

/** How long the codewords of a definition are. */
public final class CodewordLengths {
  private CodewordLengths() {}

  /**
   * Returns the bits that a value from 0 to the code's largest takes. A result of 2<sup>31</sup> or
   * more only says that the codeword is at least that long.
   */
  public static long of(CodeDefinition code, long value) {
    if (code instanceof BucketCode buckets) {
      long bucket = buckets.bucketOf(value);
      return of(buckets.selector(), bucket)
          + MinimalBinaryCode.length(value - buckets.start(bucket), buckets.size(bucket));
    } else if (code instanceof TableCode table) {
      return table.length((int) value);
    } else if (code instanceof MinimalBinaryCode binary) {
      return MinimalBinaryCode.length(value, binary.bound());
    }
    return switch ((PrimitiveCode) code) {
      case UNARY -> Math.min(value, Integer.MAX_VALUE) + 1;
      case NIBBLE -> 4L * (log2(value | 1) / 3 + 1);
      case VBYTE_LE, VBYTE_BE -> vbyte(value);
      case OMEGA -> omega(value + 1);
    };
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
