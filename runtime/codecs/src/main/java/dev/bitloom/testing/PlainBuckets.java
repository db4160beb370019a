package dev.bitloom.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.bitloom.model.Endianness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The plain form of a bucket code. */
final class PlainBuckets extends PlainCode {
  private static final BigInteger LONGEST_OVERFLOW = BigInteger.valueOf(200);

  private final PlainCode selector;

  // Buckets up to the first that passes 2^63. Without growth, the last one listed repeats.
  private final List<BigInteger> starts = new ArrayList<>();
  private final List<BigInteger> sizes = new ArrayList<>();
  private final BigInteger lastIndex;

  PlainBuckets(PlainCode selector, List<Long> listed, long growth) {
    this.selector = selector;
    BigInteger start = ZERO;
    BigInteger size = ZERO;
    for (int i = 0; i < listed.size() || (growth > 1 && start.bitLength() < Long.SIZE); i++) {
      size =
          i < listed.size()
              ? BigInteger.valueOf(listed.get(i))
              : size.multiply(BigInteger.valueOf(growth));
      starts.add(start);
      sizes.add(size);
      start = start.add(size);
    }
    lastIndex = indexOf(LARGEST.add(ONE)).subtract(ONE).min(selector.largest());
  }

  private BigInteger indexOf(BigInteger value) {
    int row = 0;
    while (row + 1 < starts.size() && starts.get(row + 1).compareTo(value) <= 0) {
      row++;
    }
    return value.subtract(starts.get(row)).divide(sizes.get(row)).add(BigInteger.valueOf(row));
  }

  private int row(BigInteger index) {
    return index.min(BigInteger.valueOf(starts.size() - 1L)).intValueExact();
  }

  private BigInteger start(BigInteger index) {
    int row = row(index);
    return starts.get(row).add(index.subtract(BigInteger.valueOf(row)).multiply(sizes.get(row)));
  }

  private PlainCode positions(BigInteger index) {
    return new MinimalBinary(sizes.get(row(index)));
  }

  @Override
  BigInteger largest() {
    return start(lastIndex).add(positions(lastIndex).largest());
  }

  @Override
  void write(BigInteger value, PlainBits out) {
    BigInteger index = indexOf(value);
    selector.write(index, out);
    positions(index).write(value.subtract(start(index)), out);
  }

  @Override
  BigInteger length(BigInteger value) {
    BigInteger index = indexOf(value);
    return selector.length(index).add(positions(index).length(value.subtract(start(index))));
  }

  @Override
  BigInteger read(PlainBits in) {
    BigInteger index = selector.read(in);
    if (index.compareTo(lastIndex) > 0) {
      throw new PlainBits.NoCodeword();
    }
    return start(index).add(positions(index).read(in));
  }

  @Override
  List<BigInteger> boundaries() {
    Set<BigInteger> indices = new TreeSet<>();
    for (BigInteger index : selector.boundaries()) {
      indices.add(index.min(lastIndex));
      indices.add(index.subtract(ONE).max(ZERO).min(lastIndex));
    }
    for (int row = 0; row <= starts.size(); row++) {
      indices.add(BigInteger.valueOf(row).min(lastIndex));
    }
    indices.add(lastIndex);
    Set<BigInteger> values = new TreeSet<>();
    for (BigInteger index : indices) {
      positions(index).boundaries().forEach(position -> values.add(start(index).add(position)));
    }
    return List.copyOf(values);
  }

  @Override
  List<PlainBits> overflows(Endianness order) {
    List<PlainBits> prefixes = new ArrayList<>(selector.overflows(order));
    for (int bit = 0; bit < Long.SIZE; bit++) {
      // A power of two is the index that a mask or a cast would turn into bucket 0.
      for (BigInteger index : List.of(lastIndex.add(ONE.shiftLeft(bit)), ONE.shiftLeft(bit))) {
        if (index.compareTo(lastIndex) > 0
            && index.compareTo(selector.largest()) <= 0
            && selector.length(index).compareTo(LONGEST_OVERFLOW) <= 0) {
          PlainBits prefix = new PlainBits(order);
          selector.write(index, prefix);
          prefixes.add(prefix);
        }
      }
    }
    return prefixes;
  }
}
