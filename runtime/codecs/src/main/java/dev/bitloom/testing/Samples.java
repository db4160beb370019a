package dev.bitloom.testing;

import static java.math.BigInteger.ONE;

import dev.bitloom.model.Endianness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** The values on which a code is checked. They are the same on every run. */
final class Samples {
  private static final int LONGEST_SPELLED = 300;

  /** A value and its plain codeword. */
  record Sample(long value, String bits) {}

  /** Values with codewords short enough to write many times, shortest first. */
  final List<Sample> spelled = new ArrayList<>();

  /** Values with longer codewords, whose length alone is checked. */
  final List<Long> lengthy = new ArrayList<>();

  /** Values that a writer must refuse. */
  final List<Long> refused = new ArrayList<>();

  Samples(PlainCode code, Endianness order) {
    BigInteger largest = code.largest();
    List<BigInteger> centres = new ArrayList<>(code.boundaries());
    centres.addAll(List.of(largest, code.smallest(), BigInteger.valueOf(Long.MIN_VALUE)));
    Set<BigInteger> values = new TreeSet<>();
    for (BigInteger centre : centres) {
      values.addAll(List.of(centre.subtract(ONE), centre, centre.add(ONE)));
    }
    Random random = new Random(0);
    for (int bits = 0; bits < Long.SIZE; bits++) {
      values.add(ONE.shiftLeft(bits));
      values.add(ONE.shiftLeft(bits).subtract(ONE));
      values.add(new BigInteger(bits, random).min(largest));
      values.add(ONE.shiftLeft(bits).negate().max(code.smallest()));
    }
    values.removeIf(value -> value.bitLength() >= Long.SIZE);
    for (BigInteger value : values) {
      boolean outside = value.compareTo(code.smallest()) < 0 || value.compareTo(largest) > 0;
      BigInteger length = outside ? PlainCode.LARGEST : code.length(value);
      if (length.bitLength() >= Integer.SIZE) {
        refused.add(value.longValue());
      } else if (length.intValue() > LONGEST_SPELLED && value.signum() != 0) {
        lengthy.add(value.longValue());
      } else {
        PlainBits bits = new PlainBits(order);
        code.write(value, bits);
        spelled.add(new Sample(value.longValue(), bits.toString()));
      }
    }
    spelled.sort(Comparator.comparingInt(sample -> sample.bits().length()));
  }

  /** Returns a run drawn from the samples that are no longer than a bound, or than the shortest. */
  List<Sample> run(Random random, int count, int longest) {
    long eligible = spelled.stream().filter(each -> each.bits().length() <= longest).count();
    return random.ints(count, 0, (int) Math.max(1, eligible)).mapToObj(spelled::get).toList();
  }
}
