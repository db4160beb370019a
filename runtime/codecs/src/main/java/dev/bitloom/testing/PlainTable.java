package dev.bitloom.testing;

import dev.bitloom.model.TableCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plain form of a table code. */
final class PlainTable extends PlainCode {
  private final String[] codewords;
  private final Map<String, Integer> values = new HashMap<>();
  private final List<BigInteger> boundaries = new ArrayList<>();
  private final int longest;

  PlainTable(TableCode code) {
    List<Integer> lengths = code.lengths();
    long[] given = code.isCanonical() ? null : code.codewords();
    codewords = new String[lengths.size()];
    longest = Collections.max(lengths);
    long next = 0;
    if (lengths.contains(0)) {
      boundaries.add(BigInteger.valueOf(lengths.indexOf(0)));
    }
    for (int length = 1; length <= longest; length++, next *= 2) {
      for (int value = 0; value < codewords.length; value++) {
        if (lengths.get(value) == length) {
          String digits = Long.toBinaryString(given == null ? next++ : given[value]);
          codewords[value] = "0".repeat(length - digits.length()) + digits;
          values.put(codewords[value], value);
        }
      }
      if (lengths.contains(length)) {
        boundaries.add(BigInteger.valueOf(lengths.indexOf(length)));
        boundaries.add(BigInteger.valueOf(lengths.lastIndexOf(length)));
      }
    }
  }

  @Override
  BigInteger largest() {
    return BigInteger.valueOf(codewords.length - 1L);
  }

  @Override
  void write(BigInteger value, PlainBits out) {
    out.append(codewords[value.intValueExact()]);
  }

  @Override
  BigInteger length(BigInteger value) {
    return codewords[value.intValueExact()] == null ? LARGEST : super.length(value);
  }

  @Override
  BigInteger read(PlainBits in) {
    StringBuilder seen = new StringBuilder();
    while (seen.length() < longest) {
      Integer value = values.get(seen.append(in.nextBit() ? '1' : '0').toString());
      if (value != null) {
        return BigInteger.valueOf(value);
      }
    }
    throw new PlainBits.NoCodeword();
  }

  @Override
  List<BigInteger> boundaries() {
    return boundaries;
  }
}
