package dev.bitloom.processor.emit;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.util.function.LongPredicate;

/** Which values have codewords short enough for the code that works inside one word. */
final class Reach {
  /** The bits of one load that are certain to be good. */
  static final int READ_BITS = 57;

  /** The bits that one store can append. */
  static final int WRITE_BITS = 56;

  private Reach() {}

  /** Returns a bound on the values that have a codeword of at most this many bits; -1 if none. */
  static long largestWithin(CodeDefinition code, int bits) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> largestInBuckets((BucketCode) code, bits);
      case WIDTH -> Math.min(code.maxValue(), ~(-1L << bits));
      case TABLE -> code.maxValue();
      case SIGNED -> largestWithin(((SignedCode) code).natural(), bits);
      case PRIMITIVE, MINIMAL_BINARY -> allWithin(code, bits);
    };
  }

  private static long largestInBuckets(BucketCode code, int bits) {
    long last = Math.min(code.lastBucket(), largestWithin(code.selector(), bits));
    while (last >= 0
        && last < code.distinctBuckets()
        && CodewordLengths.of(code, code.start(last)) > bits) {
      last--;
    }
    return last < 0 ? -1 : code.start(last) + (code.size(last) - 1);
  }

  /** Tells whether some value below the largest may have no codeword. */
  static boolean leavesValuesOut(CodeDefinition code) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> leavesValuesOut(((BucketCode) code).selector());
      case TABLE -> ((TableCode) code).lengths().contains(0);
      case SIGNED -> leavesValuesOut(((SignedCode) code).natural());
      case PRIMITIVE, MINIMAL_BINARY, WIDTH -> false;
    };
  }

  private static boolean fitsOrIsLeftOut(CodeDefinition code, long value, int bits) {
    long length = CodewordLengths.of(code, value);
    return length <= bits || length >= CodewordLengths.NONE;
  }

  /**
   * Returns the largest value up to which every value that has a codeword can be encoded inside a
   * word; -1 if none.
   */
  static long writable(CodeDefinition code) {
    return allWithin(code, WRITE_BITS);
  }

  private static long allWithin(CodeDefinition code, int bits) {
    return switch (CodeKind.of(code)) {
      case BUCKET ->
          Math.min(
              Geometry.of((BucketCode) code).largestIndexed(),
              bucketsWithin((BucketCode) code, bits));
      case WIDTH -> widthsWithin((WidthCode) code, bits);
      case TABLE -> {
        long value = -1;
        while (value < code.maxValue() && fitsOrIsLeftOut(code, value + 1, bits)) {
          value++;
        }
        yield value;
      }
      case SIGNED -> allWithin(((SignedCode) code).natural(), bits);
      case PRIMITIVE, MINIMAL_BINARY ->
          lastWhere(code.maxValue(), value -> CodewordLengths.of(code, value) <= bits);
    };
  }

  private static long widthsWithin(WidthCode code, int bits) {
    long last = -1;
    long selectable = Math.min(code.count() - 1, writable(code.selector()));
    for (int i = 0;
        i <= selectable && CodewordLengths.of(code.selector(), i) + code.width(i) <= bits;
        i++) {
      last = ~(-1L << code.width(i));
    }
    return last;
  }

  private static long bucketsWithin(BucketCode code, int bits) {
    long selectable = writable(code.selector());
    long last = -1;
    while (last + 1 < code.distinctBuckets()
        && last + 1 <= selectable
        && fitsOrIsLeftOut(code, code.start(last + 1) + (code.size(last + 1) - 1), bits)) {
      last++;
    }
    if (last == code.distinctBuckets() - 1) {
      long size = code.size(last);
      long reach = allWithin(code.selector(), bits - MinimalBinaryCode.length(size - 1, size));
      last = Math.max(last, Math.min(reach, code.lastBucket()));
    }
    return last < 0 ? -1 : code.start(last) + (code.size(last) - 1);
  }

  /** Returns the last value from -1 to {@code most} of a test that fails from some value on. */
  private static long lastWhere(long most, LongPredicate test) {
    if (!test.test(0)) {
      return -1;
    }
    long last = 0;
    for (long step = 1L << 62; step > 0; step >>>= 1) {
      if (step <= most - last && test.test(last + step)) {
        last += step;
      }
    }
    return last;
  }
}
